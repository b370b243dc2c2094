import type { Annotator, ModelView, Stage } from "../../shared/contract/stage.js";
import { treeVoter, type Voter } from "../../shared/decoding/voting.js";
import { type LinearState, loadLinear, specOf, storeLinear } from "../../shared/linear/linear-parser.js";
import { TreeAnnotator } from "../../shared/parsing/annotator.js";
import { PARSER_STAGE } from "../../shared/parsing/stage.js";
import { GraphParser } from "../graph/graph-parser.js";
import type { GraphSettings } from "../graph/options.js";
import { NeuralAnnotator } from "../neural/annotator.js";
import { networkAttributes, neuralStage } from "../neural/stage.js";
import type { TransitionSettings } from "../transition/options.js";
import { createTransitionParser } from "../transition/transition-parser.js";
import { ENSEMBLE, MEMBERS, type MemberInfo, type Members } from "./members.js";
import { ENSEMBLE_OPTIONS } from "./options.js";

const NO_VOTE = { arc: 0, label: 0 };

function annotator({ linear, neural }: Members, model: ModelView): Annotator {
  const [first, ...others] = linear as [LinearState<GraphSettings>, ...LinearState<TransitionSettings>[]];
  const voters = others.map((member) =>
    treeVoter(createTransitionParser(specOf(member), member.tables), member.info.vote ?? NO_VOTE),
  );
  const withVotes = (...more: Voter[]): GraphParser =>
    new GraphParser(specOf(first), first.tables, [...voters, ...more]);
  if (!neural) return new TreeAnnotator(withVotes(), model);
  return new NeuralAnnotator(neural, model, (parser) =>
    withVotes(() => parser.bonuses(neural.info.vote ?? NO_VOTE)),
  );
}

/** Parsers that vote inside the search of a graph parser. */
export const ensembleStage = {
  ...PARSER_STAGE,
  name: ENSEMBLE,
  get uses() {
    return networkAttributes();
  },
  options: ENSEMBLE_OPTIONS,
  manifest: { parsers: MEMBERS },
  trainer: async (request) => (await import("./training.js")).ensembleTrainer(request),
  adopt({ preset }: { preset?: string }, { stateOf }): Members | undefined {
    const neural = stateOf(neuralStage);
    return preset === "best" && neural?.morphology ? { linear: [], neural } : undefined;
  },
  annotator,
  store({ linear, neural }, file): void {
    for (const [place, member] of linear.entries()) storeLinear(member, file, place);
    if (neural) neuralStage.store(neural, file);
  },
  load(file, model: ModelView<{ parsers: MemberInfo[] }>): Members {
    const { parsers } = model.info;
    const neural = parsers.filter((member) => "network" in member);
    return {
      linear: parsers
        .filter((member) => "tables" in member)
        .map((member, place) => loadLinear(file, member, place)),
      neural:
        neural.length > 0
          ? neuralStage.load(file, { ...model, info: { ...model.info, parsers: neural } })
          : undefined,
    };
  },
} satisfies Stage<Members>;
