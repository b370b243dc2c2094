/** Which words count as function words for the function-head conversion, and the file that lists them. */
import { quote } from "../conll/faults.js";
import { type Fault, InputError } from "../errors/errors.js";
import { filledLines } from "../text/filled-lines.js";
import { unquoted } from "../text/quotes.js";

/** A kind of function word that becomes a head. `*` stands for any tag or label, and a label covers its subtypes. */
export interface FunctionTarget {
  upos: string;
  deprel: string;
}

/** Table 1 of Kohita et al. (2017). These tags and labels are the same in UD v1 and v2. */
export const DEFAULT_TARGETS: readonly FunctionTarget[] = [
  { upos: "ADP", deprel: "case" },
  { upos: "ADP", deprel: "dep" },
  { upos: "ADP", deprel: "mark" },
  { upos: "SCONJ", deprel: "mark" },
  { upos: "ADV", deprel: "mark" },
  { upos: "PART", deprel: "case" },
  { upos: "PART", deprel: "mark" },
];

export function isTarget(targets: readonly FunctionTarget[], tag: string, label: string): boolean {
  return targets.some(
    ({ upos, deprel }) =>
      (upos === "*" || upos === tag) &&
      (deprel === "*" || deprel === label || label.startsWith(`${deprel}:`)),
  );
}

/** Reads a tag and a label from each line. `#` begins a comment. */
export function parseTargets(text: string, file: string): FunctionTarget[] {
  const targets: FunctionTarget[] = [];
  const faults: Fault[] = [];
  for (const [line, number] of filledLines(text)) {
    const fields: string[] =
      line
        .replace(/(^|\s)#.*/s, "")
        .normalize("NFC")
        .match(/\S+/g) ?? [];
    if (fields.length === 2) targets.push({ upos: unquoted(fields[0]), deprel: unquoted(fields[1]) });
    else if (fields.length > 0 && faults.length < 25) {
      faults.push({
        file,
        line: number,
        message: `${quote(line)} is not a target; write a tag and a label: ADP case`,
      });
    }
  }
  if (faults.length > 0) throw InputError.listing(faults);
  if (targets.length > 0) return targets;
  throw InputError.at({ file }, "found no targets; write a tag and a label on each line: ADP case");
}
