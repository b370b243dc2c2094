/** Rebuilds the running text of a treebank's sentences, as far as that is possible, with the gold boundaries. */
import { attributeOf } from "../../../data/conll/attributes.js";
import type { Sentence, Sentences, Word } from "../../../data/conll/sentence.js";
import { hasSpaceAfter, opensParagraph, surfaceTokens } from "../../../data/text/surface.js";
import { isUnspaced } from "../../../data/text/unspaced.js";
import { Vocabulary } from "../../../features/words/strings.js";

export interface GoldToken {
  form: string;
  hasSpace: boolean;
  part: string;
  /** The words of a multiword token. */
  words?: string[];
}

export interface GoldSentence {
  tokens: GoldToken[];
  opensParagraph: boolean;
}

/** A tokenizer learns from at most this many tokens, since it gains little from more. */
const MOST_TOKENS = 500_000;
/** A treebank is taken not to record its spacing if less than this share of its tokens have SpaceAfter=No. */
const LEAST_UNSPACED = 0.001;

/** Returns a token's part of speech, with a pronoun's case or a verb's form, which say much about where a sentence starts. */
function partOf(words: readonly Word[]): string {
  const { upos, feats } = words.find((word) => /^(VERB|AUX)$/.test(word.upos)) ?? words[0];
  const detail = upos === "PRON" ? attributeOf(feats, "Case") : attributeOf(feats, "VerbForm");
  return `${upos}${detail ? ` ${detail}` : ""}${words.length > 1 ? ` after ${words[0].upos}` : ""}`;
}

const ATTACHES_LEFT = /^[\p{Pe}\p{Pf}\p{Terminal_Punctuation}%…]+$/u;
const ATTACHES_RIGHT = /^[\p{Ps}\p{Pi}„¿¡]$/u;

/** Spaces the tokens as most writing would. */
function withUsualSpacing({ tokens, opensParagraph }: GoldSentence): GoldSentence {
  const lacksSpaces = isUnspaced(tokens.map(({ form }) => form));
  const isLatin = (form = ""): boolean => /^[A-Za-z]+$/.test(form);
  let isQuoting = false;
  const spaced = tokens.map((token, i) => {
    const [{ form }, next] = [token, tokens[i + 1]?.form];
    if (form === '"') isQuoting = !isQuoting;
    const attaches =
      ATTACHES_RIGHT.test(form) ||
      ATTACHES_LEFT.test(next ?? "") ||
      (isQuoting && (form === '"' || next === '"'));
    return { ...token, hasSpace: lacksSpaces ? isLatin(form) && isLatin(next) : !attaches };
  });
  return { tokens: spaced, opensParagraph };
}

export class TextCollector {
  private readonly sentences: GoldSentence[] = [];
  private readonly vocabulary = new Vocabulary();
  private tokens = 0;
  private unspaced = 0;

  /** Passes the sentences on, and collects each. */
  async *tap(sentences: Sentences): AsyncGenerator<Sentence> {
    for await (const sentence of sentences) {
      this.add(sentence);
      yield sentence;
    }
  }

  /** Returns the collected sentences. Their spacing is guessed if the treebank does not record it. */
  collected(): GoldSentence[] {
    return this.unspaced > LEAST_UNSPACED * this.tokens
      ? this.sentences
      : this.sentences.map(withUsualSpacing);
  }

  add(sentence: Sentence): void {
    if (this.tokens >= MOST_TOKENS) return;
    const { vocabulary } = this;
    const shared = (text: string): string => vocabulary.strings[vocabulary.add(text.trim())];
    const tokens = surfaceTokens(sentence)
      .map((token) => ({
        form: shared(token.form),
        hasSpace: hasSpaceAfter(token),
        part: shared(partOf(token.words)),
        words: token.words.length > 1 ? token.words.map(({ form }) => shared(form)) : undefined,
      }))
      .filter(({ form, words }) => form !== "" && !words?.includes(""));
    if (tokens.length > 0) this.sentences.push({ tokens, opensParagraph: opensParagraph(sentence) });
    this.tokens += tokens.length;
    this.unspaced += tokens.filter(({ hasSpace }) => !hasSpace).length;
  }
}

/** Joins the sentences into a text, and returns it with the offsets at which each token starts and ends. */
export function detokenize(sentences: readonly GoldSentence[]): {
  text: string;
  starts: number[];
  ends: number[];
} {
  const result = { text: "", starts: [] as number[], ends: [] as number[] };
  for (const { form, hasSpace } of sentences.flatMap(({ tokens }) => tokens)) {
    result.starts.push(result.text.length);
    result.ends.push(result.text.length + form.length);
    result.text += hasSpace ? `${form} ` : form;
  }
  return result;
}

/** Joins the sentences into a text, with a blank line before each paragraph. */
export function withParagraphs(sentences: readonly GoldSentence[]): string {
  return sentences
    .map((sentence) => (sentence.opensParagraph ? "\n\n" : "") + detokenize([sentence]).text)
    .join("");
}
