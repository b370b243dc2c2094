/** Sums up the parsed blocks of one run, and gives the warnings that follow from them. */
import { flag, msg } from "../../../data/errors/message.js";
import { sendWarning } from "../../../data/errors/warnings.js";
import { MeanConfidence } from "../model/mean-confidence.js";
import type { Model, ParseOptions } from "../model/model.js";
import { Observations } from "../pipeline/observations.js";
import type { ParsedBlock } from "./block-parser.js";

export interface ParseSummary {
  sentences: number;
  words: number;
}

export class ParseReport {
  private readonly model: Model;
  private readonly options: ParseOptions;
  private readonly total = new Observations();
  private readonly meanConfidence: MeanConfidence;

  constructor(model: Model, options: ParseOptions) {
    this.model = model;
    this.options = options;
    this.meanConfidence = new MeanConfidence(options.onWarning);
    const { confidence, earlierTraining } = model.content.info;
    // A fine-tuned model without a dev set goes on with the confidence of the model that it came from.
    if (options.confidence && !confidence.dev && earlierTraining.length === 0) {
      sendWarning(
        options.onWarning,
        msg`the model was trained without ${flag("dev")}, so its confidences are not calibrated to its treebank`,
      );
    }
  }

  get summary(): ParseSummary {
    return { sentences: this.total.sentences, words: this.total.words };
  }

  add({ observed, confidence }: ParsedBlock): void {
    this.total.merge(observed);
    this.model.report(this.total, this.options);
    this.meanConfidence.add(confidence);
  }
}
