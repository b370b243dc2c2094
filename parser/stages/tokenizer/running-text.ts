/** The text that a treebank's sentences came from, as far as it can be told, with the gold boundaries. */
import { attributeOf } from "../../../data/conll/attributes.js";
import type { Sentence, Sentences, Word } from "../../../data/conll/sentence.js";
import { hasSpaceAfter, opensParagraph, surfaceTokens } from "../../../data/text/surface.js";
import { Vocabulary } from "../../../features/words/strings.js";
import { isUnspaced } from "./scripts.js";

export interface GoldToken {
  form: string;
  hasSpace: boolean;
  part: string;
  /** For a multiword token. */
  words?: string[];
}

export interface GoldSentence {
  tokens: GoldToken[];
  opensParagraph: boolean;
}

/** A tokenizer gains little from more. */
const MOST_TOKENS = 500_000;
/** A treebank with fewer tokens than this share marked SpaceAfter=No does not record its spacing. */
const LEAST_UNSPACED = 0.001;

/** A subject pronoun and a finite verb say much about where a sentence starts. */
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

  /** Passes the sentences on, and takes note of each. */
  async *tap(sentences: Sentences): AsyncGenerator<Sentence> {
    for await (const sentence of sentences) {
      this.add(sentence);
      yield sentence;
    }
  }

  /** Where the treebank does not record its spacing, that is guessed. */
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

/** The sentences in a row, and where each token starts and ends. */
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

/** The sentences as a text, with a blank line before each paragraph. */
export function withParagraphs(sentences: readonly GoldSentence[]): string {
  return sentences
    .map((sentence) => (sentence.opensParagraph ? "\n\n" : "") + detokenize([sentence]).text)
    .join("");
}
