/** Makes every decision that depends on the options of several stages. Each stage is then told only its own part. */

import { resolveOptions } from "../../../data/options/values.js";
import type { Stage } from "../../shared/contract/stage.js";
import type { LinearPart } from "../../shared/parsing/options.js";
import { ENCODER_OPTIONS } from "../../stages/encoder/options.js";
import { membersOf } from "../../stages/ensemble/members.js";
import type { EnsemblePart } from "../../stages/ensemble/options.js";
import { ensembleStage } from "../../stages/ensemble/stage.js";
import type { GlossPart } from "../../stages/glosses/options.js";
import { isMultilingual } from "../../stages/language/options.js";
import type { LemmatizerPart } from "../../stages/lemmatizer/options.js";
import { encoderRoleOf } from "../../stages/neural/embedders/contextual.js";
import { isSelfContained } from "../../stages/neural/network.js";
import type { NetworkPart } from "../../stages/neural/options.js";
import { neuralStage } from "../../stages/neural/stage.js";
import type { OovPart } from "../../stages/oov/options.js";
import type { TaggerPart } from "../../stages/tagger/options.js";
import type { TokenizerPart } from "../../stages/tokenizer/options.js";
import type { TrainOptions } from "./options.js";

/** Each stage's part of the plan, by the stage's name. The other stages need only their own options. */
export interface Parts {
  tokenizer: TokenizerPart;
  oov: OovPart;
  tagger: TaggerPart;
  lemmatizer: LemmatizerPart;
  "gloss-input": GlossPart;
  transition: LinearPart;
  graph: LinearPart;
  /** The part of the model's network, whether it parses alone or votes in an ensemble. */
  neural: NetworkPart | undefined;
  ensemble: EnsemblePart;
}

export function decideParts(options: TrainOptions, parser: Stage): Parts {
  const earlier = options.from?.content.info;
  const hasEncoder = (options.encoder ?? earlier?.encoder) !== undefined;
  const isEnsemble = parser === ensembleStage;
  const asksForTagger = options.tagger ?? options.tokenizer ?? false;
  // Where the network tags by itself, only the linear parsers of an ensemble need the linear tagger.
  const network = decideNetwork(options, parser);
  const tagsItself = hasEncoder || network?.isSelfContained;
  const isWanted = tagsItself ? isEnsemble && options.tagger !== false : asksForTagger;
  // In use, the linear parsers get the encoder's tags, which are closer to gold than the linear tagger's.
  const linear = { usesBothTags: options.bothTags ?? hasEncoder };
  const readsWords = !(options.delex || earlier?.delex) || asksForTagger;
  const listedWords = options.multilingual ? "typographic" : "all";
  return {
    tokenizer: { isMultilingual: options.multilingual === true },
    // A word list that mixes many languages is of no use for any one of them.
    oov: { listedWords: readsWords ? listedWords : "none", keepsEarlierWords: !isMultilingual(earlier) },
    tagger: { isWanted, shrinking: options.shrinking },
    lemmatizer: { isWanted },
    "gloss-input": { isWanted: options.multilingual === true, isPossible: hasEncoder && !earlier },
    transition: linear,
    graph: linear,
    neural: network,
    ensemble: { ...linear, network },
  };
}

function decideNetwork(options: TrainOptions, parser: Stage): NetworkPart | undefined {
  const { from, encoder, tagger } = options;
  const common = {
    encoderSettings: { ...resolveOptions(ENCODER_OPTIONS, options), encoder: undefined },
    isSelfContained: false,
    isMultilingual: options.multilingual === true,
    isFromMultilingual: isMultilingual(from?.content.info),
  };
  if (from) {
    const { neural } = membersOf(from);
    const ownTags = neural?.morphology ? "if the data has tags" : "no";
    return (
      neural && {
        ...common,
        encoderRole: encoderRoleOf(neural.embedders),
        ownTags,
        isSelfContained: isSelfContained(neural),
      }
    );
  }
  if (options.preset === "best")
    return { ...common, encoderRole: encoder === undefined ? "none" : "extra", ownTags: "no" };
  if (parser !== neuralStage) return undefined;
  if (options.selfContained)
    return { ...common, encoderRole: "none", ownTags: "required", isSelfContained: true };
  if (encoder === undefined) return { ...common, encoderRole: "none", ownTags: "no" };
  if (tagger === false) return { ...common, encoderRole: "main", ownTags: "no" };
  return { ...common, encoderRole: "main", ownTags: tagger ? "required" : "if the data has tags" };
}
