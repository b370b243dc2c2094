/** UDPipe's `/process`: from its parameters to annotated sentences. */

import { withAttribute } from "../../data/conll/attributes.js";
import { proseFault } from "../../data/conll/faults.js";
import { readSentences } from "../../data/conll/reader.js";
import { BLANK, type Sentence, type Sentences } from "../../data/conll/sentence.js";
import { checkChoice, UsageError } from "../../data/errors/errors.js";
import type { TextReader } from "../../data/text/text-reader.js";
import { setTree, treeOf } from "../../data/tree/tree.js";
import type { Model, ParseOptions } from "../../parser/model/model.js";
import { type TokenizeOptions, textReader } from "../../parser/model/text-input.js";

export type Parameters = ReadonlyMap<string, string>;

/** A long text is taken in pieces of this length, and other requests get their turn in between. */
const PIECE = 4096;

/** The first is the default. UDPipe also finds `english-ewt` as `english`. */
export function findModel(models: ReadonlyMap<string, Model>, wanted = ""): [string, Model] {
  const all = [...models];
  const found =
    all.find(([name]) => name === wanted || wanted === "") ??
    all.find(([name]) => name.startsWith(`${wanted}-`));
  if (found) return found;
  throw new UsageError(`there is no model "${wanted}"; use one of ${[...models.keys()].join(", ")}`);
}

export function stagesOf({ content: { info } }: Model): string[] {
  return [...(info.tokenizer ? ["tokenizer"] : []), ...(info.tagger ? ["tagger"] : []), "parser"];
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
    token.misc = withAttribute(withAttribute(token.misc, "SpacesAfter", BLANK), "SpacesBefore", BLANK);
  return sentence;
}

function* tokenize(model: Model, data: string, options: string[]): Generator<Sentence> {
  if (!model.pipeline.tokenizer)
    throw new UsageError("the model has no tokenizer; send split words, with input=horizontal");
  const input = options.includes("presegmented") ? "lines" : "text";
  for (const sentence of readText(model, data, { input, offsets: options.includes("ranges") }))
    yield options.includes("normalized_spaces") ? withoutExactSpaces(sentence) : sentence;
}

async function* readConll(data: string): AsyncGenerator<Sentence> {
  try {
    yield* readSentences([new TextEncoder().encode(data)], { file: "data" });
  } catch (error) {
    if (!proseFault(error)) throw error;
    throw new UsageError("the data is not CoNLL-U; for plain text, add the parameter tokenizer");
  }
}

function read(model: Model, parameters: Parameters): Sentences {
  const data = parameters.get("data");
  if (data === undefined) throw new UsageError("the parameter data is missing; put the text there");
  const [input, ...options] = namesIn(parameters.get("input") || "conllu");
  if (parameters.has("tokenizer")) return tokenize(model, data, namesIn(parameters.get("tokenizer")));
  if (input === "generic_tokenizer") return tokenize(model, data, options);
  if (input === "horizontal" || input === "vertical") return readText(model, data, { input });
  checkChoice("input", input, ["conllu", "horizontal", "vertical", "generic_tokenizer"]);
  return readConll(data);
}

/** The parser still goes by the tagger where tags are missing, but they do not come out. */
async function* parseWithoutTagging(
  model: Model,
  sentences: Sentences,
  options: ParseOptions,
): AsyncGenerator<Sentence> {
  const waiting: Sentence[] = [];
  async function* noted(): AsyncGenerator<Sentence> {
    for await (const sentence of sentences) {
      waiting.push(sentence);
      yield sentence;
    }
  }
  for await (const { words: parsed } of model.parseAll(noted(), options)) {
    const sentence = waiting.shift() as Sentence;
    setTree(sentence, treeOf({ ...sentence, words: parsed }));
    yield sentence;
  }
}

/** A stage is on if its parameter is there at all, and is not `none`. */
export function annotate(
  model: Model,
  parameters: Parameters,
  onWarning: ParseOptions["onWarning"],
): Sentences {
  const [tag, parse] = ["tagger", "parser"].map(
    (stage) => parameters.has(stage) && parameters.get(stage) !== "none",
  );
  const sentences = read(model, parameters);
  if (tag) return model.parseAll(sentences, { tag, tagOnly: !parse, onWarning });
  return parse ? parseWithoutTagging(model, sentences, { onWarning }) : sentences;
}
