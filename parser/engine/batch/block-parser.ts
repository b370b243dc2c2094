/** Parses one block of input into annotated bytes, which is a thread's unit of work. */
import { type BlockContent, readBlock } from "../../../data/conll/block-reader.js";
import type { Block } from "../../../data/conll/blocks.js";
import { concatenate } from "../../../data/conll/encoding.js";
import type { Sentence } from "../../../data/conll/sentence.js";
import { formatSoundSentences } from "../../../data/conll/writer.js";
import type { Instance } from "../../shared/instance/instance.js";
import { type ConfidenceSum, sumConfidence } from "../model/mean-confidence.js";
import type { Model } from "../model/model.js";
import type { AnnotationOptions } from "../model/stages.js";
import { Observations, type Observed } from "../pipeline/observations.js";
import { batchOf, type Pipeline } from "../pipeline/pipeline.js";
import type { PrecedingSentences } from "../pipeline/preceding-sentences.js";
import { TreeRewriter } from "./tree-rewriter.js";

/** CoNLL that is still to be read, or sentences that were made from text, with those before them that a stage looks at. */
export type InputBlock = (Block | BlockContent) & { preceding?: readonly Sentence[] };

/** Gives each block the sentences before it, so that any thread can still parse it alone. */
export async function* withPreceding(
  blocks: AsyncIterable<InputBlock> | Iterable<InputBlock>,
  preceding: PrecedingSentences,
): AsyncGenerator<InputBlock> {
  for await (const block of blocks) {
    const content = "sentences" in block ? block : readBlock(block);
    yield { ...content, preceding: preceding.advance(content.sentences) };
  }
}

export interface ParsedBlock extends Omit<BlockContent, "sentences"> {
  bytes: Uint8Array;
  observed: Observed;
  confidence: ConfidenceSum;
}

const encoder = new TextEncoder();
let scratch = new Uint8Array(2 ** 18);

/** Faster than `encode`, which goes over the text once more to count its bytes. */
function encodeUtf8(text: string): Uint8Array {
  if (scratch.length < 3 * text.length) scratch = new Uint8Array(3 * text.length);
  return scratch.slice(0, encoder.encodeInto(text, scratch).written);
}

export class BlockParser {
  private readonly pipeline: Pipeline;
  private readonly options: AnnotationOptions;
  private readonly rewriter: TreeRewriter | undefined;

  constructor(model: Model, options: AnnotationOptions) {
    const { pipeline } = model;
    const step = pipeline.treeStep(options);
    this.pipeline = pipeline;
    this.options = options;
    this.rewriter = step && new TreeRewriter(step);
  }

  readonly parse = async (block: InputBlock): Promise<ParsedBlock> => {
    const observed = new Observations();
    const pieces = this.rewriter && "bytes" in block ? this.rewriter.rewrite(block, observed) : [block];
    const [output, instances]: [Uint8Array[], Instance[][]] = [[], []];
    const losses: Omit<BlockContent, "sentences"> = { invalid: [] };
    for (const piece of pieces) {
      if (piece instanceof Uint8Array) {
        output.push(piece);
        continue;
      }
      const { sentences, invalid, dropped } = "sentences" in piece ? piece : readBlock(piece);
      const batch = batchOf(sentences, observed, block.preceding);
      await this.pipeline.annotateAsync(batch, this.options, observed);
      output.push(encodeUtf8(formatSoundSentences(sentences)));
      instances.push(batch);
      losses.invalid = losses.invalid.concat(invalid);
      losses.dropped = dropped ?? losses.dropped;
    }
    return { ...losses, bytes: concatenate(output), observed, confidence: sumConfidence(instances.flat()) };
  };
}
