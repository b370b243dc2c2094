/** The sections about the experiment as a whole: its treebanks, and what went wrong. */
import { labelCrossEntropy, labelEntropy } from "../../data/statistics/label-entropy.js";
import { groupBy } from "../analysis/curves.js";
import type { Dataset } from "../plan/inputs.js";
import type { Plan } from "../plan/plan.js";
import type { CellOutcome } from "../runner/outcomes.js";
import { COORDINATES } from "./cell-table.js";
import type { Section } from "./section.js";
import { tableOf } from "./table.js";

export function entropySections({ sources, tests, datasets }: Plan): Section[] {
  const named = (entries: Plan["sources"], role: string): (Dataset & { name: string })[] =>
    entries.flatMap(([name, sha256]) => {
      const dataset = datasets.find((other) => other.sha256 === sha256);
      return dataset ? { ...dataset, name: name + role } : [];
    });
  const treebanks = [...named(sources, ""), ...named(tests, " (test)")];
  const pairs = treebanks.flatMap((observed) =>
    named(sources, "")
      .filter(({ sha256 }) => sha256 !== observed.sha256)
      .map((model) => ({ observed, model, ...labelCrossEntropy(observed.labels, model.labels) })),
  );
  const sections: Section[] = [
    {
      name: "entropy",
      title: "Entropy of labels",
      note:
        "Of P(label | UPOS of the head), in bits, without subtypes or root arcs. Each head tag has its own entropy. “Summed” adds " +
        "them up, as Table 1 of Kolachina and Ranta (2019) seems to. “Conditional” weights each by its share of the arcs.",
      table: tableOf(treebanks, [
        ["Treebank", ({ name }) => name],
        ["Summed", ({ labels }) => labelEntropy(labels).summed, 2],
        ["Conditional", ({ labels }) => labelEntropy(labels).conditional, 3],
      ]),
    },
    {
      name: "cross-entropy",
      title: "Cross-entropy of labels",
      note:
        "What one treebank's labels cost under another's distributions, to whose counts a half is added. The nearer it is " +
        "to the treebank's own entropy, the more alike the two are.",
      table: tableOf(pairs, [
        ["Treebank", ({ observed }) => observed.name],
        ["Under", ({ model }) => model.name],
        ["Summed", ({ summed }) => summed, 2],
        ["Conditional", ({ conditional }) => conditional, 3],
      ]),
    },
  ];
  return sections.filter(({ table }) => table?.rows.length);
}

export function fileSection({ datasets, resources }: Plan): Section {
  return {
    name: "files",
    title: "Files",
    note: "A treebank's hash is that of its trees as clean CoNLL-U, with the hidden columns blank.",
    table: tableOf<Partial<Dataset>>(
      [...datasets, ...resources],
      [
        ["Files", ({ files }) => files?.join(", ")],
        ["Sentences", ({ sentences }) => sentences, 0],
        ["Words", ({ words }) => words, 0],
        ["SHA-256", ({ sha256 }) => sha256],
      ],
    ),
  };
}

/** The cells' warnings, grouped by their text. */
export function warningsOf(cells: readonly CellOutcome[]): string[][] {
  return groupBy(
    cells.flatMap((cell) => (cell.status === "done" ? cell.result.warnings : [])),
    (warning) => warning,
  );
}

export function problemSections(cells: readonly CellOutcome[]): Section[] {
  const sections: Section[] = [
    {
      name: "missing",
      title: "Cells without a result",
      note: "The scores below leave these out. Run the experiment again to try them.",
      table: tableOf(
        cells.filter(({ status }) => status !== "done"),
        [
          ...COORDINATES,
          ["reason", (cell) => (cell.status === "failed" ? cell.reason.split("\n")[0] : "not run yet")],
        ],
      ),
    },
    {
      name: "warnings",
      title: "Warnings",
      note: "From training and parsing.",
      table: tableOf(warningsOf(cells), [
        ["Warning", ([warning]) => warning],
        ["Cells", ({ length }) => length, 0],
      ]),
    },
  ];
  return sections.filter(({ table }) => table?.rows.length);
}
