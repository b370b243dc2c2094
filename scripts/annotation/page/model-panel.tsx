/** What the model has learnt, and how the corrections fall. */
import type { JSX } from "preact";
import type { LearningState } from "../../../parser/engine/annotation/learner.js";
import type { Client } from "./client.js";
import type { Editor } from "./editor.js";
import { useCall } from "./use-call.js";

const [WIDTH, HEIGHT, MARGIN] = [280, 56, 4];
/** The line is the mean over this share of the sentences, but at least over `LEAST_WINDOW`. */
const WINDOW_SHARE = 0.1;
const LEAST_WINDOW = 5;
const MOST_POINTS = 140;

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function Curve({ corrections }: { corrections: number[] }): JSX.Element {
  const window = Math.max(LEAST_WINDOW, Math.round(WINDOW_SHARE * corrections.length));
  const step = Math.ceil(corrections.length / MOST_POINTS);
  const shown = [...corrections.keys()].filter((i) => i % step === 0);
  const most = Math.max(1, ...shown.map((i) => corrections[i]));
  const xOf = (i: number): number => MARGIN + ((WIDTH - 2 * MARGIN) * i) / (corrections.length - 1);
  const yOf = (value: number): number =>
    HEIGHT - MARGIN - ((HEIGHT - 2 * MARGIN) * Math.min(value, most)) / most;
  const meanAt = (i: number): number =>
    mean(corrections.slice(Math.max(0, Math.ceil(i - window / 2)), i + window / 2 + 1));
  const ends = Math.min(window, Math.floor(corrections.length / 2));
  return (
    <figure>
      <svg
        class="curve"
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label="The corrections of each accepted sentence"
      >
        <path class="axis" d={`M0 ${yOf(0)}H${WIDTH}`} />
        {shown.map((i) => (
          <circle key={i} cx={xOf(i)} cy={yOf(corrections[i])} r="1.8" />
        ))}
        <polyline points={shown.map((i) => `${xOf(i)},${yOf(meanAt(i))}`).join(" ")} />
      </svg>
      <figcaption class="faint">
        Corrections a sentence: {mean(corrections.slice(0, ends)).toFixed(1)} at first,{" "}
        {mean(corrections.slice(-ends)).toFixed(1)} lately
      </figcaption>
    </figure>
  );
}

function describe({ trees, training, waitsFor }: LearningState): string {
  const learnt =
    trees > 0
      ? `The model has learnt from ${trees} of your trees.`
      : "The model has not learnt from you yet.";
  return `${learnt} ${training === undefined ? `It trains again after ${waitsFor} more.` : `It is training on ${training}…`}`;
}

export function ModelPanel({ editor, client }: { editor: Editor; client: Client }): JSX.Element {
  const { corrections, learning, accepted } = editor.progress;
  const [{ error = learning.error, isBusy }, start] = useCall<void>();

  async function download(): Promise<void> {
    const href = URL.createObjectURL(await client.model());
    const name = `${editor.overview.name.replace(/(\.conllu)?(\.gz)?$/i, "")}.stemma.gz`;
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  return (
    <section class="model" aria-label="The model">
      {corrections.length > 1 && <Curve corrections={corrections} />}
      <p>{describe(learning)}</p>
      {error && <p class="error">Training failed: {error}</p>}
      <button type="button" disabled={isBusy || accepted === 0} onClick={() => start(download())}>
        {isBusy ? "Training on all accepted trees…" : "Save the model"}
      </button>
    </section>
  );
}
