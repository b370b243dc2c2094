/**
 * An experiment's folder. Each file is written whole, and its content never depends on which run wrote it, so runs may
 * be killed or overlap. docs/formats.md describes the layout.
 */
import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import * as v from "valibot";
import type { Sentence } from "../../data/conll/sentence.js";
import type { Chunks } from "../../data/files/output.js";
import { notOurs, OutputFolder, readJsonIfAny } from "../../data/files/output-folder.js";
import { RecordFolder } from "../../data/files/record-folder.js";
import { readTreebank } from "../../data/files/treebank.js";
import type { Plan } from "../plan/plan.js";
import type { CellResult } from "./result.js";

export const [PAGE, RESULTS, RESULT_TABLE] = ["report.html", "results.json", "results.csv"];

const PLAN = "plan.json";
const WITH_CELLS = { formatVersion: v.number(), conditions: v.unknown(), cells: v.array(v.unknown()) };

export class ExperimentFolder extends RecordFolder {
  readonly reportFiles: OutputFolder;

  constructor(root: string) {
    super(root);
    this.reportFiles = new OutputFolder(this.root, async () => {
      const results = await readJsonIfAny(
        this.path(RESULTS),
        v.object({ ...WITH_CELLS, files: v.array(v.string()) }),
      );
      return results ? [PAGE, RESULTS, RESULT_TABLE, ...results.files] : [];
    });
  }

  /** Loads the plan. Refuses a folder in which a run would replace the user's files, and one from a newer Stemma. */
  async loadPlan(): Promise<Plan | undefined> {
    const isPresent = existsSync(this.path(PLAN));
    const plan = await this.load<Plan>(PLAN);
    if (isPresent && !(plan?.conditions && plan.cells)) throw notOurs([this.path(PLAN)]);
    await this.reportFiles.check([PAGE, RESULTS, RESULT_TABLE]);
    return plan;
  }

  savePlan(plan: Plan): Promise<void> {
    return this.save(PLAN, plan);
  }

  dataPath(sha256: string): string {
    return this.path(`data/${sha256}.conllu.gz`);
  }

  /** Cells read this copy, so the user's files may change or be out of reach while they run. */
  async saveData(sha256: string, text: Chunks): Promise<void> {
    if (!existsSync(this.dataPath(sha256))) await this.write(`data/${sha256}.conllu.gz`, text);
  }

  async *readData(
    sha256: string,
    isWanted: (index: number) => boolean = () => true,
  ): AsyncGenerator<Sentence> {
    let index = 0;
    // The user's own limit was checked when the copy was made.
    for await (const sentence of readTreebank(this.dataPath(sha256), { maxWords: 2 ** 31 - 1 }))
      if (isWanted(index++)) yield sentence;
  }

  /** Where the cells share an encoder's vectors, until all are done. */
  get vectorCache(): string {
    return this.path("data/vectors");
  }

  /** Where a bootstrapped model is kept, which the cells fine-tune. */
  modelPath(id: string): string {
    return this.path(`data/${id}.stemma`);
  }

  removeVectors(): Promise<void> {
    return rm(this.vectorCache, { recursive: true, force: true });
  }

  loadResult(cell: string): Promise<CellResult | undefined> {
    return this.load(`cells/${cell}.json`);
  }

  async saveResult(cell: string, result: CellResult): Promise<void> {
    await this.save(`cells/${cell}.json`, result);
    await this.forgetFailure(cell);
  }

  async loadFailure(cell: string): Promise<string | undefined> {
    return (await this.load<{ reason: string }>(`failures/${cell}.json`))?.reason;
  }

  saveFailure(cell: string, reason: string): Promise<void> {
    return this.save(`failures/${cell}.json`, { reason });
  }

  forgetFailure(cell: string): Promise<void> {
    return this.remove(`failures/${cell}.json`);
  }
}
