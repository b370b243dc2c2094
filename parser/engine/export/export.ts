/** Lays a model out in open formats. */
import { safetensors } from "../../../models/container/safetensors.js";
import { weightsOf } from "../../../models/kernels/weight-table.js";
import type { Tables } from "../../../models/linear/tables.js";
import { OPSET } from "../../../models/neural/onnx/model-writer.js";
import { portsOf, toOnnx } from "../../../models/neural/onnx/to-onnx.js";
import { PROPOSAL_BONUS } from "../../../models/neural/tag-scores.js";
import { EntryWriter } from "../../shared/contract/entries.js";
import { clusterStage } from "../../stages/clusters/stage.js";
import { encoderStage } from "../../stages/encoder/stage.js";
import type { Standardization } from "../../stages/encoder/standardization.js";
import { membersOf } from "../../stages/ensemble/members.js";
import { glossStage } from "../../stages/glosses/stage.js";
import { lemmatizerStage } from "../../stages/lemmatizer/stage.js";
import { createEmbedder } from "../../stages/neural/embedders/embedders.js";
import { graphOf, type NetworkContent } from "../../stages/neural/network.js";
import { oovStage } from "../../stages/oov/stage.js";
import { taggerStage } from "../../stages/tagger/stage.js";
import type { Model } from "../model/model.js";
import { exportedLexicon, exportedMorphology, exportedWords } from "./lemma-tables.js";

type Chunks = (string | Uint8Array)[];

const FORMAT = { format: "stemma-export", formatVersion: 1 };

function json(value: unknown): string[] {
  return [`${JSON.stringify(value, null, 1)}\n`];
}

function plainStatistics({ means, deviations }: Standardization): object {
  return { means: [...means], deviations: [...deviations] };
}

/** The files of one export. Its methods return what `model.json` says of them. */
export class Export {
  readonly files = new Map<string, Chunks>();

  constructor({ info, stateOf }: Model) {
    const { formatVersion: _, tokenizer: __, ...manifest } = info;
    const { linear, neural } = membersOf({ stateOf });
    const members = manifest.parsers.map((member, i) => ({
      ...member,
      ...(neural && "network" in member ? this.network(neural) : this.linear(`parser-${i}`, linear[i])),
    }));
    const [tagger, lemmatizer] = [stateOf(taggerStage), stateOf(lemmatizerStage)];
    const exportedTagger = tagger && {
      ...manifest.tagger,
      ...this.linear("tagger", { ...tagger, tables: { ...tagger.tables, ...lemmatizer?.tables } }),
      lexicon: this.add("lexicon.json", json(exportedLexicon(tagger, lemmatizer))),
    };
    const encoder = stateOf(encoderStage);
    const exportedEncoder = encoder && {
      ...encoder.info,
      standardization: this.add(
        "standardization.json",
        json({
          ...plainStatistics(encoder),
          meanings: encoder.meanings && plainStatistics(encoder.meanings),
        }),
      ),
    };
    // The clusters, OOV and gloss stages already store plain tables.
    const tables = new EntryWriter();
    const [clusters, oov] = [stateOf(clusterStage), stateOf(oovStage)];
    if (clusters) clusterStage.store(clusters, tables);
    if (oov) oovStage.store({ ...oov, words: oov.words && exportedWords(oov.words) }, tables);
    const glosses = stateOf(glossStage);
    if (glosses?.glossary.size) glossStage.store(glosses, tables);
    for (const [name, bytes] of tables.entries) this.add(name, [bytes]);
    this.add(
      "model.json",
      json({ ...FORMAT, ...manifest, parsers: members, tagger: exportedTagger, encoder: exportedEncoder }),
    );
  }

  private add(name: string, chunks: Chunks): string {
    this.files.set(name, chunks);
    return name;
  }

  private linear(name: string, { features, tables }: { features: string; tables: Tables }): object {
    const arrays = Object.entries(tables).map(([section, table]) => [section, weightsOf(table)]);
    return {
      templates: this.add(`${name}.features`, [features]),
      weights: this.add(`${name}.safetensors`, safetensors(Object.fromEntries(arrays))),
    };
  }

  private network(content: NetworkContent): object {
    const { architecture, embedders, tensors, morphology } = content;
    const graph = graphOf(content);
    const channels = embedders.map((config) => [config.name, createEmbedder(config).describe()]);
    return {
      graph: this.add("parser.onnx", [toOnnx(graph, tensors)]),
      opset: OPSET,
      vocabularies: this.add("vocabularies.json", json(Object.fromEntries(channels))),
      morphology: morphology && this.add("morphology.json", json(exportedMorphology(morphology))),
      ...portsOf(graph),
      proposalBonus: architecture.tagParts > 0 && !morphology ? PROPOSAL_BONUS : undefined,
    };
  }
}
