/** The report as one HTML page, which needs no other file and runs no script. */
import { html, Markup } from "../../data/drawing/markup.js";
import { currentCode } from "../../parser/engine/executors/code.js";
import type { Plan } from "../plan/plan.js";
import type { CellOutcome } from "../runner/outcomes.js";
import type { Chapter, Section } from "./section.js";
import { formatValue, TABLE_FORMATS, type Table } from "./table.js";

const STYLE = new Markup(`
body { font: 16px/1.5 system-ui, sans-serif; color: #1c1c1c; background: #fff; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { margin-bottom: 0 } h2 { margin-top: 3rem; border-bottom: 1px solid #ccc } h3 { margin: 2rem 0 0 }
p { margin: .3rem 0 .8rem; max-width: 48rem; color: #444 } ul { margin-top: 0; max-width: 48rem } a { color: #0b61a4 }
nav p, .files { font-size: .85rem } nav a, .files a { margin-right: .7rem; white-space: nowrap }
figure { margin: 1rem 0 } svg { max-width: 100%; height: auto }
.scroll, pre { overflow-x: auto } pre { background: #f5f5f5; padding: .8rem; font-size: .85rem }
table { border-collapse: collapse; font-size: .875rem; font-variant-numeric: tabular-nums; overflow-wrap: normal }
th, td { padding: .15rem .6rem; text-align: left; unicode-bidi: isolate } th { border-bottom: 1px solid #888; vertical-align: bottom }
tbody tr:nth-child(even) { background: #f5f5f5 } .number { text-align: right } summary { cursor: pointer; color: #0b61a4 }
`);

/** A table with more rows than this is collapsed if a figure shows the same data. */
const ROWS_UNFOLDED = 10;

function tableMarkup({ columns, rows }: Table): Markup {
  const kinds = columns.map(({ digits }) => digits !== undefined && html` class="number"`);
  const head = columns.map(({ title }, i) => html`<th${kinds[i]}>${title}</th>`);
  const body = rows.map(
    (row) =>
      html`<tr>${row.map((value, i) => html`<td${kinds[i]}>${formatValue(value, columns[i])}</td>`)}</tr>\n`,
  );
  return html`<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div>`;
}

function sectionMarkup({ title, note, table }: Section, name: string, svg: string | undefined): Markup {
  const links = [
    svg !== undefined && html`<a href="figures/${name}.svg">svg</a> `,
    table &&
      Object.keys(TABLE_FORMATS).map((format) => html`<a href="tables/${name}.${format}">${format}</a> `),
  ];
  const isFolded = svg !== undefined && table && table.rows.length > ROWS_UNFOLDED;
  return html`<section id="${name}"><h3>${title}</h3><p>${note}</p>
${svg !== undefined && html`<figure role="img" aria-label="${title}">${new Markup(svg)}</figure>`}
${table && (isFolded ? html`<details><summary>Table</summary>${tableMarkup(table)}</details>` : tableMarkup(table))}
<p class="files">${links}</p></section>\n`;
}

/** `figures` has the SVG of each section that has a figure. */
export function pageOf(
  plan: Plan,
  cells: readonly CellOutcome[],
  chapters: readonly Chapter[],
  figures: ReadonlyMap<Section, string>,
): string {
  const { title, version, code, spec, conditions } = plan;
  const results = cells.flatMap((cell) => (cell.status === "done" ? cell.result : []));
  const machines = [...new Set(results.map(({ machine }) => machine))];
  const contents = chapters.map(
    ({ title, prefix, sections }) =>
      html`<p><b>${title}:</b> ${sections.map((section) => html`<a href="#${prefix + section.name}">${section.title}</a> `)}</p>`,
  );
  const summary = chapters.map(
    ({ title, findings = [] }) =>
      findings.length > 0 &&
      html`<p><b>${title}</b></p><ul>${findings.map((finding) => html`<li>${finding}</li>`)}</ul>\n`,
  );
  const body = chapters.map(
    ({ title, prefix, sections }) =>
      html`<h2>${title}</h2>\n${sections.map((section) => sectionMarkup(section, prefix + section.name, figures.get(section)))}`,
  );
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title><style>${STYLE}</style></head><body>
<h1>${title}</h1>
${summary}<p>${results.length} of ${cells.length} cells have results. Scores are in percent. Punctuation is ${conditions.punctuation ? "counted" : "left out"},
and label subtypes ${conditions.subtypes ? "must match" : "are ignored"}.</p>
<nav>${contents}</nav>
${body}
<h2>To reproduce</h2>
<p>Stemma ${version}${code !== undefined && `, build ${code}`}${machines.length > 0 && `, on ${machines.join("; ")}`}.
${code === currentCode() ? "With this build," : "These results are not those of the build that wrote this page. With their own,"}
<code>stemma experiment</code> with this spec and the files above gives the same scores.</p>
<pre>${spec}</pre>
</body></html>
`.text;
}
