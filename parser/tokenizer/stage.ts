import * as v from "valibot";
import { typographyOf } from "../oov/known-words.js";
import { oovStage } from "../oov/stage.js";
import { CELL } from "../pipeline/manifest.js";
import { type Annotator, type ModelView, onFirstUse, type Stage } from "../pipeline/stage.js";
import { TOKENIZER_MANIFEST, TOKENIZER_OPTIONS, type TokenizerInfo } from "./options.js";
import { Tokenizer, type TokenizerState } from "./tokenizer.js";

const LEXICON = "tokenizer/lexicon.json";

const LEXICON_SCHEMA = v.object({
  entries: v.array(v.tuple([v.string(), v.string(), v.string()])),
  allowsSpaces: v.boolean(),
  rules: v.array(
    v.tuple([
      v.string(),
      v.string(),
      v.array(CELL),
      v.pipe(v.string(), v.regex(/^[^\t\n]*$/)),
      v.array(CELL),
    ]),
  ),
  exceptions: v.array(v.tuple([v.string(), v.pipe(v.array(CELL), v.minLength(2))])),
});

/** Splits raw text into sentences, tokens and words. */
export const tokenizerStage = {
  name: "tokenizer",
  reads: [],
  writes: ["form"],
  options: TOKENIZER_OPTIONS,
  manifest: TOKENIZER_MANIFEST,
  trainer: async (request) => (await import("./training.js")).tokenizerTrainer(request),
  annotator(state, model): Annotator {
    const tokenizer = onFirstUse(() => new Tokenizer(state, typographyOf(model.stateOf(oovStage)?.words)));
    return { segment: (passage, edges) => tokenizer().segment(passage, edges) };
  },
  store(state, file): void {
    file.tables("tokenizer", state.tables);
    file.json(LEXICON, v.parse(LEXICON_SCHEMA, state));
  },
  load: (file, { info: { tokenizer } }: ModelView<TokenizerInfo>): TokenizerState => ({
    ...file.json(LEXICON, LEXICON_SCHEMA),
    tables: file.tables("tokenizer", tokenizer?.tables ?? {}),
  }),
} satisfies Stage<TokenizerState>;
