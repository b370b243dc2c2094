/** The level 2 check that the tokens and their SpaceAfter spell the sentence's text. */
import { quote } from "../faults.js";
import { type Line, numbersOf, pattern, type Report, type Row, SPACE } from "./findings.js";

const LEADING_SPACE = pattern(`^[${SPACE}\\x1c-\\x1f]+`);
const TRAILING_SPACE = pattern(`[${SPACE}\\x1c-\\x1f]$`);

export function lacksSpaceAfter({ misc }: Row): boolean {
  return misc.split("|").includes("SpaceAfter=No");
}

/** The rows that stand in the text: multiword tokens, and the words outside them. */
export function tokensOf(rows: readonly Row[]): Row[] {
  const ranges = rows.filter((row) => row.kind === "range").map((row) => numbersOf(row.id));
  const isCovered = (word: number): boolean => ranges.some(([from, to]) => from <= word && word <= to);
  return rows.filter(({ kind, id }) => kind === "range" || (kind === "word" && !isCovered(Number(id))));
}

export function checkSpaceMarks(rows: readonly Row[], report: Report): void {
  const tokens = new Set(tokensOf(rows));
  for (const row of rows) {
    const { line, kind, misc } = row;
    if (misc.includes("NoSpaceAfter=Yes"))
      report(line, "nospaceafter-yes", "write SpaceAfter=No for NoSpaceAfter=Yes");
    if (/(^|\|)SpaceAfter=(?!No(\||$))/.test(misc))
      report(line, "spaceafter-value", "the only value of SpaceAfter is No");
    if (tokens.has(row) || !misc.includes("SpaceAfter=No")) continue;
    if (kind === "word")
      report(line, "spaceafter-mwt-node", "SpaceAfter=No belongs on the multiword token, not on its word");
    else
      report(line, "spaceafter-empty-node", "an empty node is not in the text, so cannot have SpaceAfter=No");
  }
}

/** `text` is the value of the `# text` comment, with its line. */
export function checkText({ number, text }: Line, rows: readonly Row[], report: Report): void {
  if (text === "") report(number, "empty-text", "the text is empty");
  else if (TRAILING_SPACE.test(text))
    report(number, "text-trailing-whitespace", "the text ends with a space");
  let rest = text;
  for (const token of tokensOf(rows)) {
    if (!rest.startsWith(token.form)) {
      report(
        token.line,
        "text-form-mismatch",
        `the form is ${quote(token.form)} where the text goes on ${quote(rest)}`,
      );
      return;
    }
    rest = rest.slice(token.form.length);
    if (lacksSpaceAfter(token)) continue;
    if (rest !== "" && !LEADING_SPACE.test(rest)) {
      report(
        token.line,
        "missing-spaceafter",
        `no space follows ${quote(token.form)} in the text; add SpaceAfter=No to MISC`,
      );
    }
    rest = rest.replace(LEADING_SPACE, "");
  }
  if (rest !== "")
    report(number, "text-extra-chars", `the text goes on after the last token: ${quote(rest)}`);
}
