import * as v from "valibot";
import type { Sentence, Sentences } from "../../../data/conll/sentence.js";
import { type Options, onlyWith, option } from "../../../data/options/option.js";
import { DELEX_OPTIONS, type DelexOptions, withoutSubtypes } from "../../../data/transform/delexicalize.js";
import type { ModelView, Stage } from "../../shared/contract/stage.js";
import type { Trainer, TrainingRequest, TrainingRun } from "../../shared/contract/trainer.js";

const OPTIONS = {
  delex: option.boolean("delexicalize: hide forms, lemmas, XPOS and FEATS from the parser", {
    isFixed: true,
  }),
  ...onlyWith("delex", DELEX_OPTIONS),
};

type State = Required<DelexOptions>;
type Given = Options<typeof OPTIONS>;

async function* withStrippedSubtypes(sentences: Sentences): AsyncGenerator<Sentence> {
  for await (const sentence of sentences) yield { ...sentence, words: sentence.words.map(withoutSubtypes) };
}

function trainer({ options, earlier }: TrainingRequest<State, Given>): Trainer<State> | undefined {
  const { delex, keepFeats = false, stripSubtypes = false } = options;
  const state = delex ? { keepFeats, stripSubtypes } : earlier;
  return (
    state && {
      settings: state,
      read: state.stripSubtypes ? withStrippedSubtypes : undefined,
      train({ data, info }: TrainingRun<{ delex?: State }>) {
        info.delex = state;
        const columns = data.columns.filter(
          (column) => column === "upos" || (column === "feats" && state.keepFeats),
        );
        return { state, data: { ...data, columns } };
      },
    }
  );
}

/** Delexicalizes the parser. It never learns to read the hidden columns, so in use nothing needs hiding. */
export const delexStage = {
  name: "delex",
  reads: ["upos"],
  writes: [],
  options: OPTIONS,
  manifest: { delex: v.optional(v.object({ keepFeats: v.boolean(), stripSubtypes: v.boolean() })) },
  trainer,
  load: (_, { info: { delex } }: ModelView<{ delex: State }>): State => delex,
} satisfies Stage<State>;
