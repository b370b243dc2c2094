/** Tells the user how training goes. */
import { formatPercent } from "../../experiments/evaluation/score.js";
import type { TrainingEvent } from "../../parser/shared/contract/trainer.js";
import type { AttachmentScores } from "../../parser/shared/jobs/job.js";
import { count, note } from "./messages.js";

/** About this many epochs at most are reported if there is no dev score. */
const MAX_UNSCORED_EPOCHS_SHOWN = 20;

export function describeScores({ uas, las }: AttachmentScores): string {
  return `dev UAS ${formatPercent(uas)}, LAS ${formatPercent(las)}`;
}

export function trainingReporter(update: (done: number) => void): (event: TrainingEvent) => void {
  let parsers: string[] = [];
  const tell = (parser: number, text: string): void =>
    note(parsers.length > 1 ? `parser ${parser + 1}/${parsers.length}, ${text}` : text);
  return (event) => {
    switch (event.type) {
      case "start":
        parsers = event.parsers;
        note(
          `training on ${count(event.sentences, "sentence")}, ${count(event.words, "word")}: ${parsers.join("; ")}`,
        );
        return event.weights && note(`the sources have the weights ${event.weights.join(", ")}`);
      case "progress":
        return update(event.done);
      case "tagger":
        return note(`trained tagger ${event.trained}/${event.taggers}`);
      case "resumed":
        return tell(event.parser, `resuming after epoch ${event.epoch}`);
      case "epoch":
        if (!event.dev && event.epoch % Math.ceil(event.epochs / MAX_UNSCORED_EPOCHS_SHOWN) !== 0)
          return undefined;
        return tell(
          event.parser,
          `epoch ${event.epoch}/${event.epochs}${event.dev ? `: ${describeScores(event.dev)}` : ""}`,
        );
    }
  };
}
