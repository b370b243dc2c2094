import { isUnspaced, UNSPACED_SCRIPT, withSpacedWords } from "../../../data/text/unspaced.js";
import { LANGUAGES } from "../../shared/attributes/language.js";
import type { Annotator, ModelView, Stage } from "../../shared/contract/stage.js";
import { typographicRows, typographyOf } from "../../shared/word-lists/known-words.js";
import { TOKENIZER_MANIFEST, TOKENIZER_OPTIONS, type TokenizerInfo } from "./options.js";
import { Tokenizer } from "./tokenizer.js";
import { loadTokenizer, storeTokenizer, type Tokenizers, unpackTokenizer } from "./tokenizer-file.js";

const TYPOGRAPHY = "tokenizer/typography.tsv";
const folderOf = (code: string): string => `tokenizers/${code}/`;

/** The language of a text without spaces is told from this many characters, since finding its words is slow. */
const UNSPACED_SAMPLE = 100;

/** The identifier has learnt from words, so a script without spaces is split for it. */
function sampleOf(passage: string): string {
  const start = passage.slice(0, UNSPACED_SAMPLE);
  return UNSPACED_SCRIPT.test(start) && isUnspaced(start.match(/\p{L}/gu) ?? [])
    ? withSpacedWords(start)
    : passage;
}

function annotator(state: Tokenizers, model: ModelView): Annotator<{ lang?: string }> {
  const { byLanguage } = state;
  const languages = byLanguage && LANGUAGES.of(model);
  const opened = new Map<string | undefined, Tokenizer>();
  function open(code: string | undefined): Tokenizer {
    if (!byLanguage) return new Tokenizer(state, typographyOf(state.typography));
    if (!code || !byLanguage[code]) return new Tokenizer(state);
    return new Tokenizer(unpackTokenizer(byLanguage[code]), undefined, code);
  }
  return {
    segment(passage, edges, options) {
      const code = languages?.identify(sampleOf(passage), options?.lang);
      const tokenizer = opened.get(code) ?? open(code);
      opened.set(code, tokenizer);
      return tokenizer.segment(passage, edges);
    },
  };
}

/** Splits raw text into sentences, tokens and words. */
export const tokenizerStage = {
  name: "tokenizer",
  reads: [],
  writes: ["form"],
  uses: [LANGUAGES],
  options: TOKENIZER_OPTIONS,
  manifest: TOKENIZER_MANIFEST,
  trainer: async (request) => (await import("./training.js")).tokenizerTrainer(request),
  annotator,
  store(state, file): void {
    storeTokenizer(state, file);
    if (state.typography) file.text(TYPOGRAPHY, typographicRows(state.typography));
    for (const [code, { entries }] of Object.entries(state.byLanguage ?? {}))
      for (const [name, bytes] of entries) file.bytes(folderOf(code) + name, bytes);
  },
  load(file, { info: { tokenizer } }: ModelView<TokenizerInfo>): Tokenizers {
    const own = loadTokenizer(file, tokenizer?.tables ?? {});
    if (!tokenizer?.languages)
      return { ...own, typography: file.has(TYPOGRAPHY) ? file.text(TYPOGRAPHY) : undefined };
    const packed = Object.entries(tokenizer.languages).map(([code, tables]) => [
      code,
      { tables, entries: file.folder(folderOf(code)) },
    ]);
    return { ...own, isGeneral: true, byLanguage: Object.fromEntries(packed) };
  },
} satisfies Stage<Tokenizers>;
