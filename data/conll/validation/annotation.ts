/** The level 2 checks within one row: tags, features, labels, DEPS and MISC. */

import { quote } from "../faults.js";
import { BLANK, universalLabel } from "../sentence.js";
import { UNIVERSAL_LABELS, UNIVERSAL_TAGS } from "../universal.js";
import { COLUMNS, numbersOf, pattern, type Report, type Row, SPACE } from "./findings.js";

export const FEATURE = /^[A-Z][A-Za-z\d]*(\[[a-z\d]+\])?=[A-Z\d][A-Za-z\d]*(,[A-Z\d][A-Za-z\d]*)*$/;
export const LABEL = /^[a-z]+(:[a-z]+)?$/;
const LETTERS = "[\\p{Ll}\\p{Lm}\\p{Lo}\\p{M}]+";
/** Matches a label, then perhaps a preposition or a conjunction in any script, then perhaps a case. */
const ENHANCED_LABEL = pattern(`^[a-z]+(:[a-z]+)?(:${LETTERS}(_${LETTERS})*)?(:[a-z]+)?$`);
const SINGLE_ATTRIBUTES = ["SpaceAfter", "Lang", "Translit", "LTranslit", "Gloss", "LId", "LDeriv", "Ref"];
const EDGE_SPACE = pattern(`^${SPACE}|${SPACE}$`);

/** Splits at the first separator. Without one, the second part is undefined. */
function cut(text: string, separator: string): [string, string | undefined] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + 1)];
}

/** The pairs of DEPS. A pair without a colon has no label. */
export function enhancedArcs({ deps }: Row): { head: string; label: string | undefined }[] {
  return deps === BLANK
    ? []
    : deps
        .split("|")
        .map((pair) => cut(pair, ":"))
        .map(([head, label]) => ({ head, label }));
}

function isAlphabetical(items: readonly string[]): boolean {
  return items.every((item, i) => i === 0 || items[i - 1].toLowerCase() <= item.toLowerCase());
}

function hasRepeats(items: readonly string[]): boolean {
  return new Set(items).size < items.length;
}

function checkFeatures({ line, feats }: Row, report: Report): void {
  if (feats === BLANK) return;
  const features = feats.split("|");
  if (!isAlphabetical(features))
    report(line, "unsorted-features", `sort the features of ${quote(feats)} alphabetically`);
  if (hasRepeats(features.map((feature) => cut(feature, "=")[0]))) {
    report(line, "repeated-feature", `a feature comes twice in ${quote(feats)}; join its values with commas`);
  }
  for (const feature of features) {
    if (!FEATURE.test(feature)) {
      report(
        line,
        "invalid-feature",
        `${quote(feature)} is not Name=Value, in capitalized ASCII letters and digits`,
      );
      continue;
    }
    const values = feature.split("=")[1].split(",");
    if (hasRepeats(values))
      report(line, "repeated-feature-value", `a value comes twice in ${quote(feature)}`);
    if (!isAlphabetical(values))
      report(line, "unsorted-feature-values", `sort the values of ${quote(feature)} alphabetically`);
  }
}

function compareIds(a: string, b: string): number {
  const [first, second] = [numbersOf(a), numbersOf(b)];
  return first[0] - second[0] || first[1] - second[1];
}

function checkEnhancedArcs(row: Row, report: Report): void {
  const { line, id, deps } = row;
  enhancedArcs(row).forEach(({ head, label }, i, arcs) => {
    if (label === undefined) {
      report(line, "invalid-deps", `DEPS ${quote(deps)} is not a list of head:label, joined by |`);
      return;
    }
    const order = i === 0 ? -1 : compareIds(arcs[i - 1].head, head);
    const before = arcs[i - 1]?.label ?? "";
    if (order > 0) report(line, "unsorted-deps", `sort DEPS ${quote(deps)} by head`);
    else if (order === 0 && label < before)
      report(line, "unsorted-deps-2", `sort the labels under head ${head} in DEPS`);
    else if (order === 0 && label === before)
      report(line, "repeated-deps", `${quote(`${head}:${label}`)} comes twice in DEPS`);
    if (compareIds(head, id) === 0) report(line, "deps-self-loop", `node ${id} is its own head in DEPS`);
    const universal = universalLabel(label);
    if (!ENHANCED_LABEL.test(label))
      report(line, "invalid-edeprel", `${quote(label)} in DEPS is not lower-case words joined by colons`);
    else if (universal !== "ref" && !UNIVERSAL_LABELS.has(universal)) {
      report(line, "unknown-eudeprel", `${quote(universal)} in DEPS is not a label of UD v2`);
    }
  });
}

function checkMisc({ line, misc }: Row, report: Report): void {
  if (misc === BLANK) return;
  const attributes = misc.split("|").map((attribute) => cut(attribute, "="));
  for (const [name, value] of attributes) {
    const warn = (check: string, message: string): void => report(line, check, message, "warning");
    if (name === "")
      warn(value === undefined ? "empty-misc" : "empty-misc-key", "an attribute in MISC has no name");
    if (EDGE_SPACE.test(name) || EDGE_SPACE.test(value ?? ""))
      warn("misc-extra-space", `${quote(name)} in MISC is padded with spaces`);
    const meant = SINGLE_ATTRIBUTES.find((known) => known.toLowerCase() === name.trim().toLowerCase());
    if (meant !== undefined && meant !== name)
      warn("misc-attr-typo", `is ${quote(name)} in MISC meant as ${meant}?`);
  }
  for (const single of SINGLE_ATTRIBUTES) {
    if (attributes.filter(([name]) => name === single).length > 1)
      report(line, "repeated-misc", `${single} comes twice in MISC`);
  }
}

export function checkAnnotation(row: Row, report: Report, isPartial: boolean): void {
  const { line, kind, upos, deprel } = row;
  checkMisc(row, report);
  if (kind === "range") {
    for (const column of COLUMNS.slice(2, -1)) {
      if (row[column] === BLANK || (column === "feats" && row.feats === "Typo=Yes")) continue;
      report(line, "mwt-nonempty-field", `a multiword token must have _ in ${column.toUpperCase()}`);
    }
    return;
  }
  if (!UNIVERSAL_TAGS.has(upos) && ((kind === "word" && !isPartial) || upos !== BLANK))
    report(line, "unknown-upos", `${quote(upos)} is not a tag of UD v2`);
  checkFeatures(row, report);
  checkEnhancedArcs(row, report);
  if (kind === "empty node") {
    if (row.head === BLANK && deprel === BLANK) return;
    report(
      line,
      "empty-node-nonempty-field",
      "an empty node must have _ in HEAD and DEPREL; its arcs belong in DEPS",
    );
  } else if (isPartial && deprel === BLANK) return;
  else if (!LABEL.test(deprel)) {
    report(
      line,
      "invalid-deprel",
      `the label ${quote(deprel)} is not lower-case letters with at most one colon`,
    );
  } else if (!UNIVERSAL_LABELS.has(universalLabel(deprel))) {
    report(line, "unknown-udeprel", `${quote(universalLabel(deprel))} is not a label of UD v2`);
  }
}
