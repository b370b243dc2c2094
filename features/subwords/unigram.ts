/**
 * Opens a tokenizer without the trie that the library builds for a Unigram vocabulary. For XLM-R's 250,000 pieces, that
 * trie takes a second, and most of a thread's memory. Each word is split only once, so a plain map is fast enough.
 */
import { Tokenizer } from "@huggingface/tokenizers";

interface Definition {
  model?: { vocab?: unknown; unk_id?: number | null };
  added_tokens: { id: number; content: string }[];
}

/** The fields of the library's Unigram model that its search reads. A test compares the pieces with the library's own. */
interface UnigramModel {
  tokens_to_ids: Map<string, number>;
  scores: ArrayLike<number>;
  unk_score: number;
  trie: { common_prefix_search(characters: string[], start: number): Iterable<string> };
}

/** The library scores an unknown character this far below the least likely piece. */
const UNKNOWN_PENALTY = 10;

export function openTokenizer(definition: object): Tokenizer {
  const { model, added_tokens: added } = definition as Definition;
  if (!Array.isArray(model?.vocab) || typeof model.unk_id !== "number") return new Tokenizer(definition, {});
  const pieces: [piece: string, score: number][] = model.vocab;
  const tokenizer = new Tokenizer(
    { ...definition, model: { ...model, vocab: pieces.slice(0, model.unk_id + 1) } },
    {},
  );
  const unigram = tokenizer.model as unknown as UnigramModel;
  const [ids, scores] = [unigram.tokens_to_ids, new Float64Array(pieces.length)];
  let [longest, least] = [0, Infinity];
  for (let id = 0; id < pieces.length; id++) {
    ids.set(pieces[id][0], id);
    scores[id] = pieces[id][1];
    longest = Math.max(longest, pieces[id][0].length);
    least = Math.min(least, scores[id]);
  }
  for (const { content, id } of added) ids.set(content, id);
  unigram.unk_score = scores[model.unk_id] = least - UNKNOWN_PENALTY;
  unigram.scores = scores;
  unigram.trie = { common_prefix_search: prefixSearch(ids, scores.length, longest) };
  return tokenizer;
}

/** Ids from `size` on are those of added tokens, which are no pieces. */
function prefixSearch(
  ids: Map<string, number>,
  size: number,
  longest: number,
): UnigramModel["trie"]["common_prefix_search"] {
  return function* (characters, start): Generator<string> {
    let prefix = "";
    for (let i = start; i < characters.length && prefix.length < longest; i++) {
      prefix += characters[i];
      if ((ids.get(prefix) ?? size) < size) yield prefix;
    }
  };
}
