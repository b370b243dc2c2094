import * as v from "valibot";
import { glossLookup } from "../../../data/dictionary/lookup.js";
import { readGloss, type WordGloss } from "../../../data/interlinear/word-gloss.js";
import { damaged } from "../../../models/container/archive.js";
import { GLOSSES } from "../../shared/attributes/glosses.js";
import { formatPairs } from "../../shared/contract/entries.js";
import { type Annotator, type ModelView, onFirstUse, type Stage } from "../../shared/contract/stage.js";
import {
  GLOSS_INFO,
  GLOSS_OPTIONS,
  GLOSS_PARSE_OPTIONS,
  type GlossInfo,
  type GlossOptions,
} from "./options.js";

import type { GlossState } from "./state.js";

const ENTRY = "dictionary.tsv";

function annotator({ readsInput, glossary }: GlossState): Annotator<GlossOptions> {
  const lookUp = onFirstUse(() => glossLookup(glossary));
  function glossOf(form: string, misc: string | false): WordGloss | undefined {
    // Projects gloss punctuation in all sorts of ways, and its form says enough.
    if (!/[\p{L}\p{N}]/u.test(form)) return undefined;
    const own = misc ? readGloss(misc) : undefined;
    const isGlossed = own && own.meanings.length + own.labels.length > 0;
    const found = isGlossed || glossary.size === 0 ? undefined : readGloss(lookUp()(form));
    return found ? { ...found, upos: own?.upos ?? found.upos } : own;
  }
  return {
    reads: {},
    annotate(batch, options): void {
      const reads = readsInput && options.glosses !== false;
      for (const instance of batch) {
        const glosses = instance.sentence.words.map(({ form, misc }) => glossOf(form, reads && misc));
        if (glosses.some(Boolean)) GLOSSES.set(instance, glosses);
      }
    },
  };
}

/** Gives each word the gloss that it has in MISC, or else the one that the model's dictionary has for it. */
export const glossStage = {
  // A program may already have a stage of its own named "glosses".
  name: "gloss-input",
  reads: ["form", "misc"],
  writes: [],
  provides: [GLOSSES],
  options: GLOSS_OPTIONS,
  parseOptions: GLOSS_PARSE_OPTIONS,
  manifest: { glosses: v.optional(GLOSS_INFO) },
  trainer: async (request) => (await import("./training.js")).glossTrainer(request),
  annotator,
  store: ({ glossary }, file) => file.text(ENTRY, formatPairs(glossary)),
  load(file, { info: { glosses } }: ModelView<{ glosses?: GlossInfo }>): GlossState {
    if (!glosses) throw damaged(file.file, "its manifest says nothing of its glosses");
    return { readsInput: glosses.readsInput, glossary: file.pairs(ENTRY) };
  },
} satisfies Stage<GlossState>;
