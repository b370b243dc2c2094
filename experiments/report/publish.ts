/** Writes an experiment's report: the page, its figures and tables as files, and the results of all cells. */
import { FOLDER_VERSION } from "../../data/files/record-folder.js";
import { gatherCurves, type TestCurves } from "../analysis/curves.js";
import type { Plan } from "../plan/plan.js";
import { type ExperimentFolder, PAGE, RESULT_TABLE, RESULTS } from "../runner/folder.js";
import type { CellOutcome } from "../runner/outcomes.js";
import { cellTable } from "./cell-table.js";
import { entropySections, fileSection, problemSections } from "./data-sections.js";
import { extrapolationSections } from "./extrapolation-sections.js";
import { toSvg } from "./figures.js";
import { findingsOf } from "./findings.js";
import { pageOf } from "./page.js";
import {
  labelSection,
  lowEndSection,
  oovSection,
  scoreSection,
  significanceSection,
  timeSection,
} from "./score-sections.js";
import type { Chapter, Section } from "./section.js";
import { recordsOf, TABLE_FORMATS, toCsv } from "./table.js";

function testChapters(tests: readonly TestCurves[], { targetLas }: Plan): Chapter[] {
  return tests.map(({ test, curves }, i) => {
    // The prefix has a number, since two names may differ only in characters that a file name cannot hold.
    const words = test.match(/[A-Za-z\d]+/g)?.slice(0, 4) ?? [];
    const sections = [
      scoreSection(curves),
      lowEndSection(curves),
      ...extrapolationSections(curves, targetLas),
      significanceSection(curves),
      labelSection(curves),
      oovSection(curves),
      timeSection(curves),
    ];
    return {
      title: `Scored on ${test}`,
      prefix: tests.length === 1 ? "" : `${[i + 1, ...words].join("-").slice(0, 60)}-`,
      findings: findingsOf(curves),
      sections: sections.filter((section) => section !== undefined),
    };
  });
}

async function filesOf(plan: Plan, cells: readonly CellOutcome[]): Promise<Map<string, string>> {
  const chapters = [
    { title: "Problems", prefix: "", sections: problemSections(cells) },
    ...testChapters(gatherCurves(cells), plan),
    { title: "The data", prefix: "", sections: [...entropySections(plan), fileSection(plan)] },
  ].filter(({ sections }) => sections.length > 0);
  const files = new Map<string, string>();
  const figures = new Map<Section, string>();
  for (const { prefix, sections } of chapters) {
    for (const section of sections) {
      const { name, figure, table } = section;
      if (figure) {
        const svg = await toSvg(figure);
        figures.set(section, svg);
        files.set(`figures/${prefix}${name}.svg`, svg);
      }
      if (!table) continue;
      for (const [extension, format] of Object.entries(TABLE_FORMATS))
        files.set(`tables/${prefix}${name}.${extension}`, format(table));
    }
  }
  const table = cellTable(cells);
  const { title, version, code, spec, conditions } = plan;
  const data = [...plan.datasets, ...plan.resources].map(({ files, sha256 }) => ({ files, sha256 }));
  const results = {
    formatVersion: FOLDER_VERSION,
    title,
    version,
    code,
    spec,
    conditions,
    data,
    cells: recordsOf(table),
    files: [...files.keys()],
  };
  return files
    .set(RESULT_TABLE, toCsv(table))
    .set(RESULTS, `${JSON.stringify(results, null, 2)}\n`)
    .set(PAGE, pageOf(plan, cells, chapters, figures));
}

/**
 * Writes the report, and returns the page's path. An earlier report's files are removed under a lock, so that two
 * reports never mix.
 */
export async function publishReport(
  plan: Plan,
  cells: readonly CellOutcome[],
  folder: ExperimentFolder,
): Promise<string> {
  const files = await filesOf(plan, cells);
  await folder.savePlan(plan);
  await folder.reportFiles.write(new Map([...files].map(([name, text]) => [name, [text]])), {
    replacesAll: true,
  });
  return folder.path(PAGE);
}
