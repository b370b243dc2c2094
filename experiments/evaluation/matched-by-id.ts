/** Pairs the sentences of two files by their `sent_id`, for files that overlap in part, or in which spellings were mended. */

import { distance } from "fastest-levenshtein";
import { quote } from "../../data/conll/faults.js";
import { type Sentence, type Sentences, sentenceIdOf } from "../../data/conll/sentence.js";
import { InputError } from "../../data/errors/errors.js";
import { flag, msg } from "../../data/errors/message.js";
import type { AlignedPassages } from "./aligned-passages.js";
import { charactersOf, Passage, type Token } from "./passage.js";
import { alignWords, commonSubsequence } from "./word-alignment.js";

/** How the sentences of two files were paired by their ids. */
export interface IdMatching {
  /** The sentences that were left out, because the other file has no sentence with their id and most of their text. */
  goldOnly: number;
  systemOnly: number;
  /** The scored sentences whose text differs between the files. */
  respelt: number;
}

/** Two sentences with one id are taken for the same if they share at least this part of the longer one's characters. */
const LEAST_SHARED_TEXT = 0.5;

async function sentencesById(sentences: Sentences, side: string): Promise<Map<string, Sentence>> {
  const found = new Map<string, Sentence>();
  for await (const sentence of sentences) {
    if (sentence.words.length === 0) continue;
    const [id, place] = [sentenceIdOf(sentence)?.normalize(), sentence.place ?? { file: side }];
    if (id === undefined)
      throw InputError.at(place, msg`this sentence has no sent_id, which ${flag("byId")} needs`);
    if (found.has(id))
      throw InputError.at(
        place,
        msg`the sent_id ${quote(id)} comes twice, and ${flag("byId")} needs each once`,
      );
    found.set(id, sentence);
  }
  return found;
}

const textOfTokens = (tokens: readonly Token[]): string =>
  tokens.map(({ form }) => charactersOf(form)).join("");

/** Cuts two lists of tokens into stretches that correspond: single tokens that are spelt alike, and the gaps between them. */
function* correspondingStretches(
  gold: readonly Token[],
  system: readonly Token[],
): Generator<[Token[], Token[]]> {
  const [goldForms, systemForms] = [gold, system].map((tokens) =>
    tokens.map(({ form }) => charactersOf(form)),
  );
  let [g, s] = [0, 0];
  for (const [i, j] of commonSubsequence(goldForms, systemForms)) {
    yield [gold.slice(g, i), system.slice(s, j)];
    yield [[gold[i]], [system[j]]];
    [g, s] = [i + 1, j + 1];
  }
  yield [gold.slice(g), system.slice(s)];
}

/** Gives the tokens of two spellings of one sentence spans in a common text, so that they can be scored as usual. */
function shareSpans(gold: Passage, system: Passage): void {
  let start = 0;
  for (const sides of correspondingStretches(gold.tokens, system.tokens)) {
    // Where as many tokens are spelt differently, each is taken for a mended spelling of its counterpart.
    const isRespelt =
      sides[0].length === sides[1].length && textOfTokens(sides[0]) !== textOfTokens(sides[1]);
    const ends = sides.map((tokens) => {
      let end = start;
      for (const token of tokens) {
        const length = isRespelt ? 1 : token.end - token.start;
        [token.start, token.end] = [end, end + length];
        end += length;
      }
      return end;
    });
    start = Math.max(...ends);
  }
  for (const { trees } of [gold, system]) trees[0].end = start;
}

export class MatchedSentences {
  readonly matching: IdMatching;
  /** The gold sentences that have a counterpart, in their order. */
  readonly passages: AlignedPassages[] = [];

  /** Reads both files whole. It throws if they have no sentence in common. */
  static async read(gold: Sentences, system: Sentences): Promise<MatchedSentences> {
    return new MatchedSentences(await sentencesById(gold, "gold"), await sentencesById(system, "system"));
  }

  private constructor(golds: Map<string, Sentence>, systems: Map<string, Sentence>) {
    let respelt = 0;
    for (const [id, sentence] of golds) {
      const counterpart = systems.get(id);
      if (!counterpart) continue;
      const [gold, system] = [new Passage(), new Passage()];
      const [goldText, systemText] = [gold.add(sentence), system.add(counterpart)];
      if (goldText !== systemText) {
        if (distance(goldText, systemText) > (1 - LEAST_SHARED_TEXT) * Math.max(gold.length, system.length))
          continue;
        shareSpans(gold, system);
        respelt++;
      }
      alignWords(gold.nodes, system.nodes);
      this.passages.push({ gold, system });
    }
    const { length } = this.passages;
    if (length === 0)
      throw new InputError(
        "the gold and system files have no sentence with the same sent_id and a similar text",
      );
    this.matching = { goldOnly: golds.size - length, systemOnly: systems.size - length, respelt };
  }
}
