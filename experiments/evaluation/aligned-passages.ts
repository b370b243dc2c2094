/** Reads two annotations of one text side by side, and holds only as much as it takes to get them back in step. */
import type { Sentence, Sentences } from "../../data/conll/sentence.js";
import { isSameSpan, Passage } from "./passage.js";
import { textDifference } from "./text-difference.js";
import { alignWords } from "./word-alignment.js";

/** A gold and a system passage that cover one span of text, most often a sentence. The words' partners are set. */
export interface AlignedPassages {
  gold: Passage;
  system: Passage;
}

class Cursor {
  passage = new Passage();
  /** The part of the passage's text that the other side has not reached yet. */
  lead = "";
  private readonly sentences: Iterator<Sentence> | AsyncIterator<Sentence>;

  constructor(source: Sentences) {
    this.sentences =
      Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  }

  /**
   * Reads another sentence, unless this side is already ahead. Afterwards, an empty `lead` means that the file has
   * ended.
   */
  async advance(): Promise<void> {
    while (this.lead === "") {
      const { done, value } = await this.sentences.next();
      if (done) return;
      this.lead = this.passage.add(value);
    }
  }

  takePassage(): Passage {
    const { passage } = this;
    this.passage = new Passage();
    return passage;
  }

  async close(): Promise<void> {
    await this.sentences.return?.();
  }
}

function commonPrefixLength(a: string, b: string): number {
  if (a === b) return a.length;
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/**
 * A common sentence end is not enough: after a last token that was cut in two ways, UD's alignment can carry
 * a leftover word into a multiword token that opens the next sentence.
 */
function endOnSameToken(gold: Passage, system: Passage): boolean {
  return isSameSpan(gold.tokens[gold.tokens.length - 1], system.tokens[system.tokens.length - 1]);
}

/** Throws an InputError at the first place where the two texts differ. */
export async function* alignPassages(
  goldSentences: Sentences,
  systemSentences: Sentences,
): AsyncGenerator<AlignedPassages> {
  const gold = new Cursor(goldSentences);
  const system = new Cursor(systemSentences);
  function cut(): AlignedPassages {
    alignWords(gold.passage.nodes, system.passage.nodes);
    return { gold: gold.takePassage(), system: system.takePassage() };
  }
  try {
    for (;;) {
      await gold.advance();
      await system.advance();
      if (gold.lead === "" && system.lead === "") break;
      const agreed = commonPrefixLength(gold.lead, system.lead);
      if (agreed === 0) {
        throw textDifference(gold.passage, system.passage, gold.passage.length - gold.lead.length);
      }
      gold.lead = gold.lead.slice(agreed);
      system.lead = system.lead.slice(agreed);
      if (endOnSameToken(gold.passage, system.passage) && gold.lead === system.lead) yield cut();
    }
    if (gold.passage.length > 0) yield cut();
  } finally {
    await Promise.all([gold.close(), system.close()]);
  }
}
