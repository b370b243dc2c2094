/** A model's manifest in words. */

import { formatHubName } from "../../data/files/hub/names.js";
import { formatPercent } from "../../experiments/evaluation/score.js";
import type { ModelInfo } from "../../parser/engine/model/stages.js";
import type { Source } from "../../parser/shared/contract/manifest.js";
import { weightsChecksum } from "../../parser/stages/encoder/options.js";
import { describeSettings, type MemberInfo } from "../../parser/stages/ensemble/members.js";
import type { NeuralInfo } from "../../parser/stages/neural/options.js";
import { count } from "./messages.js";
import { formatTable } from "./table.js";

export function describeConfidence({ confidence: { dev } }: ModelInfo): string {
  if (!dev) return "not calibrated, as training had no dev set";
  const error = `calibration error ${formatPercent(dev.calibrationError)}%`;
  if (dev.areaUnderRoc === null || dev.errorsInLowestTenth === null) return error;
  const found = `the least sure tenth of the arcs holds ${Math.round(dev.errorsInLowestTenth)}% of the errors`;
  return `${error}, area under ROC ${formatPercent(dev.areaUnderRoc)}%; ${found}`;
}

function describeData({ sentences, words, sha256 }: ModelInfo["training"]): string {
  return `${count(sentences, "sentence")}, ${count(words, "word")}, SHA-256 ${sha256.slice(0, 16)}`;
}

function describeWeights(member: MemberInfo): string {
  if ("tables" in member) return `${member.featureModel} features`;
  const { parameters, precision, vectors, tags, backend } = member.network;
  const extras = [vectors && `, ${count(vectors, "pretrained vector")}`, tags && ", joint tags"].filter(
    Boolean,
  );
  return `${count(parameters, `${precision} weight`)}${extras.join("")}; trained on ${backend}`;
}

function describeMember(member: MemberInfo): string {
  const { design, keptEpoch, epochs } = member;
  return `${describeSettings(design)}; ${describeWeights(member)}; epoch ${keptEpoch} of ${epochs}`;
}

function hyperparameterRow(
  part: { hyperparameters?: Record<string, number> } | undefined,
): (string | undefined)[] {
  const words = Object.entries(part?.hyperparameters ?? {}).map(
    ([name, value]) => `${name.replace(/[A-Z]/g, " $&").toLowerCase()} ${Number(value.toPrecision(3))}`,
  );
  return ["", words.join(", ") || undefined];
}

/** The tagger's stage, or a network that tags by itself. */
export function taggerOf({ tagger, parsers: [first] }: ModelInfo): NeuralInfo["tagger"] {
  return tagger ?? ("network" in first ? first.tagger : undefined);
}

export function describeTagAccuracy(accuracy: Record<string, number | undefined>): string {
  return Object.entries(accuracy)
    .map(([column, share = 0]) => `${column.toUpperCase()} ${formatPercent(share)}`)
    .join(", ");
}

export function describeTokenizerScores({
  tokens,
  sentences,
}: Record<"tokens" | "sentences", number>): string {
  return `tokens F1 ${formatPercent(tokens)}, sentences F1 ${formatPercent(sentences)}`;
}

function describeSource({ treebank, release, licence, credit }: Source): (string | undefined)[][] {
  return [
    ["Treebank", release ? `${treebank} ${release}` : treebank],
    ["Licence", licence ?? "not stated"],
    ["Credit", credit],
  ];
}

function describePreprocessors(info: ModelInfo): (string | undefined)[][] {
  const { tokenizer, clusters, delex, functionHeads, oov, encoder, glosses } = info;
  const tagger = taggerOf(info);
  const targets = functionHeads?.targets.map(({ upos, deprel }) => `${upos} ${deprel}`).join(", ");
  return [
    ["Languages", info.languages?.join(" ")],
    ["Tokenizer", tokenizer && count(tokenizer.tokens, "known token")],
    hyperparameterRow(tokenizer),
    ["Tokenizer on dev", tokenizer?.dev && describeTokenizerScores(tokenizer.dev)],
    [
      "Encoder",
      encoder && `${formatHubName(encoder)}; layers ${encoder.layers.join(", ")}; ${encoder.precision}`,
    ],
    ["", encoder && `SHA-256 ${weightsChecksum(encoder.files)}`],
    ["Glosses", glosses && (glosses.readsInput ? "read from the input" : "ignored in the input")],
    ["Dictionary", glosses?.dictionaryForms ? count(glosses.dictionaryForms, "form") : undefined],
    ["Tagger", tagger && `${tagger.columns.join(", ").toUpperCase()}; ${count(tagger.tags, "tag")}`],
    hyperparameterRow(info.tagger),
    ["Tagger on dev", tagger?.dev && describeTagAccuracy(tagger.dev)],
    ["Clusters", clusters && `${count(clusters.words, "word")} in ${count(clusters.clusters, "cluster")}`],
    [
      "Delexicalized",
      delex &&
        `FEATS ${delex.keepFeats ? "kept" : "hidden"}, subtypes ${delex.stripSubtypes ? "stripped" : "kept"}`,
    ],
    ["Function heads", functionHeads && `${functionHeads.unmarked ? "unmarked" : "marked"}; ${targets}`],
    ["OOV replacement", oov && `source ${oov.source}, pick ${oov.pick}, tags ${oov.tags}`],
  ];
}

export function describeModel(info: ModelInfo): string {
  const { options, dev, labels } = info;
  const rows = [
    ["Format version", String(info.formatVersion)],
    ["Preset", options.preset],
    ...info.parsers.flatMap((member, i) => [
      [i === 0 ? "Parser" : "Voter", describeMember(member)],
      hyperparameterRow(member),
    ]),
    ...describePreprocessors(info),
    ["Seed", String(options.seed)],
    ["Columns read", Object.keys(info.columns).join(", ").toUpperCase()],
    ...(info.sources ?? []).flatMap(describeSource),
    ...info.earlierTraining.map((data) => ["Earlier data", describeData(data)]),
    ["Training data", describeData(info.training)],
    ["Dev data", dev ? describeData(dev) : "none"],
    ["Dev scores", dev && `UAS ${formatPercent(dev.uas)}, LAS ${formatPercent(dev.las)}`],
    ["Confidence", describeConfidence(info)],
    [`Labels (${labels.length})`, labels.join(" ")],
  ];
  return formatTable(
    rows.filter((row): row is string[] => row[1] !== undefined),
    2,
  );
}
