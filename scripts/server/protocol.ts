/** UDPipe's protocol: from its parameters to annotated sentences. */

import { withAttribute } from "../../data/conll/attributes.js";
import { proseFault } from "../../data/conll/faults.js";
import { readSentences } from "../../data/conll/reader.js";
import { BLANK, type Sentence, type Sentences } from "../../data/conll/sentence.js";
import { checkChoice, UsageError } from "../../data/errors/errors.js";
import type { TextReader } from "../../data/text/text-reader.js";
import { setTree, treeOf } from "../../data/tree/tree.js";
import type { Model } from "../../parser/engine/model/model.js";
import { type TokenizeOptions, textReader } from "../../parser/engine/model/text-input.js";
import { hasTags } from "../../parser/shared/tags/columns.js";
import type { Scheduler } from "./scheduler.js";

export type Parameters = ReadonlyMap<string, string>;

/** A long text is taken in pieces of this length, and other requests get their turn in between. */
const PIECE = 4096;

export function stagesOf({ content: { info }, written }: Model): string[] {
  return [...(info.tokenizer ? ["tokenizer"] : []), ...(hasTags(written) ? ["tagger"] : []), "parser"];
}

/** The names in a value such as `ranges;presegmented` or `horizontal=paragraphs`. */
export function namesIn(value = ""): string[] {
  return value.split(/[;=]/);
}

function* readPieces(reader: TextReader, data: string): Generator<Sentence> {
  for (let start = 0; start < data.length; start += PIECE)
    yield* reader.push(data.slice(start, start + PIECE));
  yield* reader.end();
}

/** As in UDPipe, each request is a document. */
function* readText(model: Model, data: string, options: TokenizeOptions): Generator<Sentence> {
  const opening = ["# newdoc"];
  for (const sentence of readPieces(textReader(model.pipeline, options, { file: "data" }), data))
    yield { ...sentence, comments: [...opening.splice(0), ...sentence.comments] };
}

function withoutExactSpaces(sentence: Sentence): Sentence {
  for (const token of [...sentence.words, ...sentence.multiwordTokens])
    for (const place of ["After", "Before", "InToken"])
      token.misc = withAttribute(token.misc, `Spaces${place}`, BLANK);
  return sentence;
}

function* tokenize(model: Model, data: string, options: string[], lang?: string): Generator<Sentence> {
  if (!model.pipeline.tokenizer)
    throw new UsageError("the model has no tokenizer; send split words, with input=horizontal");
  const input = options.includes("presegmented") ? "lines" : "text";
  for (const sentence of readText(model, data, { input, lang, offsets: options.includes("ranges") }))
    yield options.includes("normalized_spaces") ? withoutExactSpaces(sentence) : sentence;
}

async function* readConll(data: string, scheduler: Scheduler): AsyncGenerator<Sentence> {
  // After a fault the reader yields no more sentences, so other requests get their turn here.
  async function* pieces(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
    for (let start = 0; start < bytes.length; start += PIECE) {
      await scheduler.pause();
      yield bytes.subarray(start, start + PIECE);
    }
  }
  try {
    yield* readSentences(pieces(new TextEncoder().encode(data)), { file: "data", forgiveHeads: true });
  } catch (error) {
    if (!proseFault(error)) throw error;
    throw new UsageError("the data is not CoNLL-U; for plain text, add the parameter tokenizer");
  }
}

function read(model: Model, parameters: Parameters, scheduler: Scheduler, lang?: string): Sentences {
  const data = parameters.get("data");
  if (data === undefined) throw new UsageError("the parameter data is missing; put the text there");
  const [input, ...options] = namesIn(parameters.get("input") || "conllu");
  if (parameters.has("tokenizer")) return tokenize(model, data, namesIn(parameters.get("tokenizer")), lang);
  if (input === "generic_tokenizer") return tokenize(model, data, options, lang);
  if (input === "horizontal" || input === "vertical") return readText(model, data, { input });
  checkChoice("input", input, ["conllu", "horizontal", "vertical", "generic_tokenizer"]);
  return readConll(data, scheduler);
}

/** A stage is on if its parameter is there at all, and is not `none`. */
export async function* annotate(
  model: Model,
  parameters: Parameters,
  scheduler: Scheduler,
  confidence = false,
): AsyncGenerator<Sentence> {
  const [tag, parse] = ["tagger", "parser"].map(
    (stage) => parameters.has(stage) && parameters.get(stage) !== "none",
  );
  const lang = parameters.get("lang") || undefined;
  model.check({ tag, lang });
  for await (const batch of scheduler.batches(read(model, parameters, scheduler, lang))) {
    if (tag) {
      yield* await scheduler.parse(batch, { tag, lang, confidence, tagOnly: !parse });
      continue;
    }
    // The parser still uses the tagger where tags are missing, but those tags are not returned.
    if (parse)
      (await scheduler.parse(batch, { lang, confidence })).forEach((parsed, i) => {
        setTree(batch[i], treeOf(parsed));
        if (confidence) for (const word of batch[i].words) word.misc = parsed.words[word.id - 1].misc;
      });
    yield* batch;
  }
}

/** WebLicht's chains send the data as the whole body, and name a stage in the address. */
export function weblichtParameters(stage: string, query: Parameters, data: string): Parameters {
  const kept = stage === "tokenizer" ? ["model", "tokenizer", "tagger", "parser"] : ["model", stage];
  return new Map([
    [stage, ""],
    ...[...query].filter(([name]) => name === "lang" || kept.includes(name)),
    ["data", data],
  ]);
}
