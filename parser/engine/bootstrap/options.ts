/** The options of `bootstrap`. */
import type { Sentences } from "../../../data/conll/sentence.js";
import type { Paths, TreebankOptions } from "../../../data/files/treebank.js";
import { type Options, option } from "../../../data/options/option.js";
import type { NamingModel, RUN_OPTIONS, TrainOptions } from "../plan/options.js";

/** The sources without trees, from which a model is adapted to a language before it is fine-tuned. */
export const SOURCE_OPTIONS = {
  parallel: option.oneOrMore(
    option.file(
      "a text with its translation into a major language: one file of pairs, or one side and then the other",
    ),
  ),
  glossed: option.oneOrMore(option.file("interlinear text, or CoNLL-U with glosses")),
  text: option.oneOrMore(option.file("plain text in the language")),
};

type Shared = "from" | "encoder" | "output" | "onDownload" | "onProgress";

/** The options of `bootstrap`. It needs at least one source, and starts from `multi` unless `from` names another model. */
export interface BootstrapOptions
  extends Options<typeof SOURCE_OPTIONS>,
    Options<typeof RUN_OPTIONS>,
    Pick<NamingModel<TrainOptions>, Shared>,
    Omit<TreebankOptions, "onRead"> {
  /** Bilingual dictionaries, as tables, LIFT or MDF. */
  dictionary?: Paths;
  /** Corrected trees, to fine-tune on. */
  trees?: Sentences;
  /** Held-out trees, which decide what helps, and calibrate confidence. */
  dev?: Sentences;
  /** @internal */
  spareThreads?: TrainOptions["spareThreads"];
  /** @internal */
  vectorCache?: TrainOptions["vectorCache"];
  /** Called as each step begins. `onProgress` then gives the share of that step that is done. */
  onStep?: (description: string) => void;
}
