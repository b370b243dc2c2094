/** The directives of gf-ud's dialect. */
import {
  type AbstractRule,
  type ConcreteRule,
  type Configuration,
  HEAD,
  type Pattern,
} from "./configuration.js";
import type { Line } from "./line.js";

/**
 * What a file's lines add. Rules are collected, to be sorted once the file is read; all else goes straight into the
 * configuration.
 */
export interface Findings {
  configuration: Configuration;
  abstractRules: AbstractRule[];
  concreteRules: ConcreteRule[];
}

interface Directive {
  /** The directive's syntax, for error messages. */
  form: string;
  /** The minimum number of fields. */
  least: number;
  /** Returns false if the fields are invalid. */
  read(fields: string[], findings: Findings, line: Line): unknown;
}

const local = (name: string): Pattern => ({ name, args: [] });

/** Reads a rule of the form `F head obl`, `F _ PrepNP > head obl` or `F head PrepNP>obl`. */
function readFunction([name, ...others]: string[], line: Line): AbstractRule {
  const arrow = others.indexOf(">");
  const pairs = others
    .slice(arrow + 1)
    .map((field, i) => (arrow < 0 ? ["_", ...field.split(">")].slice(-2) : [others[i], field]));
  const args = pairs.map(([fun]) => (fun === "_" || fun === ">" ? undefined : local(fun)));
  return line.abstractRule(
    { name, args: args.some(Boolean) ? args : [] },
    pairs.map(([, label]) => label),
  );
}

function readHelper([name, ...others]: string[], { configuration }: Findings, line: Line): unknown {
  const [colon, equals, semicolon] = [":", "=", ";"].map((sign) => others.indexOf(sign));
  if (!(colon >= 0 && colon < equals && equals < semicolon)) return false;
  const args = others
    .slice(colon + 1, equals)
    .join("")
    .split("->");
  const category = args.pop() ?? "";
  const rule = line.abstractRule(local(name), others.slice(semicolon + 1));
  const expansion = line.restartAt(["(", ...others.slice(equals + 1, semicolon), ")"]).term();
  return configuration.helperFunctions.push({
    ...rule,
    parameters: others.slice(0, colon),
    args,
    category,
    expansion,
  });
}

function readParts([categories, , ...parts]: string[], { configuration }: Findings): boolean {
  const sound = parts.filter((part) => /^\d+(,[^,]*){3}/.test(part));
  for (const [field, upos, label, target] of sound.map((part) => part.split(",")))
    for (const category of categories.split(","))
      configuration.parts.set(`${category} ${field}`, { upos, label, target });
  return sound.length === parts.length;
}

function readChange([from, arrow, to, kind, ...values]: string[], { configuration }: Findings): unknown {
  if (arrow !== ">" || !["above", "features"].includes(kind)) return false;
  return configuration.changes.push(
    kind === "above"
      ? { from, to, above: values[0], features: [] }
      : { from, to, features: values.join("").split("|") },
  );
}

export const DIRECTIVES: Record<string, Directive> = {
  "#fun": {
    form: "FUNCTION LABEL…",
    least: 2,
    read: (fields, { abstractRules }, line) => abstractRules.push(readFunction(fields, line)),
  },
  "#cat": {
    form: "CATEGORY UPOS",
    least: 2,
    read: ([category, upos], { configuration }) => configuration.tags.set(category, upos),
  },
  "#word": {
    form: "FORM LEMMA FEATS",
    least: 2,
    read: ([form, lemma, feats = "_"], { configuration }) => configuration.words.set(form, { lemma, feats }),
  },
  "#lemma": {
    form: "FUNCTIONS LEMMA CATEGORY LABEL TARGET",
    least: 4,
    read: ([functions, lemma, helperCategory, label, target = HEAD], { concreteRules }) =>
      concreteRules.push(
        ...functions.split(",").map((name) => ({
          pattern: name === "DEFAULT_" ? undefined : local(name),
          lemma,
          helperCategory,
          label,
          target,
        })),
      ),
  },
  "#morpho": {
    form: "CATEGORIES FIELD-NUMBER FEATS",
    least: 3,
    read: ([categories, field, feats], { configuration }) =>
      /^\d+$/.test(field) &&
      categories.split(",").map((category) => configuration.features.set(`${category} ${field}`, feats)),
  },
  "#discont": { form: "CATEGORY 0-4,head FIELD-NUMBER,UPOS,LABEL,TARGET…", least: 2, read: readParts },
  "#multiword": {
    form: "CATEGORY head-first|head-last LABEL",
    least: 3,
    read: ([category, end, label], { configuration }) =>
      configuration.multiwords.set(category, { isFirstHead: end !== "head-last", label }),
  },
  "#change": { form: "LABEL > LABEL above LABEL, or … features FEATS", least: 5, read: readChange },
  "#auxcat": {
    form: "CATEGORY UPOS",
    least: 2,
    read: ([category, upos], { configuration }) => configuration.helperTags.set(category, upos),
  },
  "#auxfun": { form: "NAME ARGUMENTS : TYPE = TREE ; LABELS", least: 7, read: readHelper },
  "#altfun": {
    form: "FUNCTION LABEL…",
    least: 2,
    read: (fields, { configuration }, line) =>
      configuration.alternativeRules.push(readFunction(fields, line)),
  },
  "#disable": {
    form: "FUNCTION…",
    least: 1,
    read: (names, { configuration }) => names.map((name) => configuration.disabled.add(name)),
  },
  "#guidelines": { form: "NAME", least: 1, read: () => true },
};
