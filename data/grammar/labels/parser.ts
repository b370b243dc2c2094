/** Reads `.labels` files: gf-ud's directives, the rules of GF's `vd`, and the non-local rules of Kolachina (2019), in any mix. */
import { InputError } from "../../errors/errors.js";
import { filledLines } from "../../text/filled-lines.js";
import type { GfTree } from "../trees/tree.js";
import { type AbstractRule, type ConcreteRule, Configuration, type Pattern } from "./configuration.js";
import { DIRECTIVES, type Findings } from "./directives.js";
import { Line } from "./line.js";

export interface LabelsFile {
  file: string;
  text: string;
}

const MAX_RULES = 200_000;
const MAX_SKIPPED_LINES = 1000;

function patternOf({ name, args }: GfTree, isOnSpine = false): Pattern {
  return { name, args: args.map((arg) => (arg.name === "?" ? undefined : patternOf(arg, true))), isOnSpine };
}

const CONCRETE_FORM = 'a rule such as UseComp {"is","are"} AUX cop head';

/**
 * Reads `[LABEL] {WORDS} [UPOS] LABEL TARGET`, where `.field` may replace the words. `before` has the names before the
 * brace.
 */
function readRelabelling(line: Line, before: string[]): Omit<ConcreteRule, "pattern"> {
  let words: Pick<ConcreteRule, "forms" | "field"> = {};
  let after: string[];
  if (before[1]?.startsWith(".")) [words, after] = [{ field: before[1].slice(1) }, before.splice(1).slice(1)];
  else {
    if (!line.skip("{")) throw line.fault(CONCRETE_FORM);
    const forms = new Set<string>();
    while (!line.skip("}"))
      if (!line.skip(","))
        forms.add(
          line
            .name()
            .replace(/^"(.*)"$/, "$1")
            .replace(/\\(.)/g, "$1"),
        );
    if (!forms.has("*")) words = { forms };
    after = line.names();
  }
  if (before.length > 1 || after.length < 2 || after.length > 3) throw line.fault(CONCRETE_FORM);
  const [target, label, upos] = after.reverse();
  return { ...words, under: before[0], upos, label, target };
}

function readRule(line: Line, { configuration, abstractRules, concreteRules }: Findings): void {
  const [first, ...others] = line.fields;
  if (first.startsWith("@")) {
    const owner = first.slice(1);
    for (const [i, name] of others.entries())
      configuration.formNames.set(owner.startsWith('"') ? owner : `${owner} ${i}`, name);
    return;
  }
  const patterns = [patternOf(line.term())];
  while (line.skip(",")) patterns.push(patternOf(line.term()));
  let names = line.names();
  if (line.peek() === "{" || names[1]?.startsWith(".")) {
    for (; names.length > 0 || line.peek() !== undefined; names = line.names()) {
      const rule = readRelabelling(line, names);
      for (const pattern of patterns)
        concreteRules.push({ ...rule, pattern: pattern.name === "*" ? undefined : pattern });
      line.skip(";");
    }
  } else if (line.peek() !== undefined || names.includes(":"))
    throw line.fault("a rule in the syntax of gf-ud or of GF's vd");
  else if (names.length === 1 && /^[A-Z]/.test(names[0]))
    for (const { name } of patterns) configuration.tags.set(name, names[0]);
  else abstractRules.push(...patterns.map((pattern) => line.abstractRule(pattern, names)));
}

function prepend<Rule extends AbstractRule | ConcreteRule>(
  table: Map<string, Rule[]>,
  rules: readonly Rule[],
): void {
  const added = new Map<string, Rule[]>();
  for (const rule of rules) {
    const name = rule.pattern?.name ?? "*";
    if (!added.has(name)) added.set(name, []);
    added.get(name)?.push(rule);
  }
  for (const [name, first] of added) table.set(name, [...first, ...(table.get(name) ?? [])]);
}

function readDirective(line: Line, found: Findings): void {
  const [name, ...fields] = line.fields;
  if (!Object.hasOwn(DIRECTIVES, name)) throw line.fault(`one of ${Object.keys(DIRECTIVES).join(" ")}`);
  const { form, least, read } = DIRECTIVES[name];
  found.configuration.isFirstHead = true;
  if (fields.length < least || read(fields, found, line) === false) throw line.fault(`${name} ${form}`);
}

/**
 * Skips lines that cannot be read, as gf-ud does, whose own files have some. If most lines are like that, the file is
 * refused.
 */
function readLines({ file, text }: LabelsFile, found: Findings, onWarning?: (message: string) => void): void {
  const { abstractRules, concreteRules, configuration } = found;
  const skipped: { line: Line; error: InputError }[] = [];
  let rules = 0;
  for (const [written, number] of filledLines(text.normalize())) {
    const line = new Line(written, { file, line: number });
    const { fields } = line;
    if (fields.length === 0 || fields[0] === "#") continue;
    if (fields[1] === ":" && fields.some((field) => field.includes(";")))
      throw line.fault("a rule in the syntax of gf-ud or of GF's vd, which give no types");
    try {
      (fields[0].startsWith("#") ? readDirective : readRule)(line, found);
      rules++;
    } catch (error) {
      if (!(error instanceof InputError) || skipped.push({ line, error }) > MAX_SKIPPED_LINES) throw error;
    }
    // One line can make many rules.
    const { parts, formNames, features } = configuration;
    if (
      Math.max(rules, abstractRules.length, concreteRules.length, parts.size, formNames.size, features.size) >
      MAX_RULES
    )
      throw InputError.at(line.place, `there are over ${MAX_RULES} rules`);
  }
  const strange = skipped.filter(({ line }) => !line.fields[0].startsWith("#"));
  if (strange.length > rules) throw strange[0].error;
  if (rules + skipped.length === 0) onWarning?.(`${file} has no rules`);
  if (skipped.length === 0) return;
  const others = skipped.slice(1).map(({ line }) => line.place.line);
  const more =
    others.length > 0
      ? `, as are ${others.length} more (${others.slice(0, 10).join(", ")}${others.length > 10 ? ", …" : ""})`
      : "";
  onWarning?.(`${skipped[0].error.message}; the line is skipped${more}`);
}

/**
 * A later file's rules are tried first. Within a file, non-local rules come first, in their order. Of two local
 * abstract rules, the last one wins.
 */
export function parseLabels(
  files: readonly LabelsFile[],
  onWarning?: (message: string) => void,
): Configuration {
  const configuration = new Configuration();
  for (const file of files) {
    const found: Findings = { configuration, abstractRules: [], concreteRules: [] };
    readLines(file, found, onWarning);
    const isLocal = ({ pattern }: AbstractRule | ConcreteRule): boolean => !pattern?.args.some(Boolean);
    const { abstractRules, concreteRules } = found;
    prepend(configuration.abstractRules, [
      ...abstractRules.filter((rule) => !isLocal(rule)),
      ...abstractRules.filter(isLocal).reverse(),
    ]);
    prepend(configuration.concreteRules, [
      ...concreteRules.filter((rule) => !isLocal(rule)),
      ...concreteRules.filter(isLocal),
    ]);
  }
  return configuration;
}
