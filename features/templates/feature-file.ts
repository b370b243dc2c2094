/** Reads the text of a feature model. docs/features.md describes the language. */
import { quote } from "../../data/conll/faults.js";
import { type Fault, InputError } from "../../data/errors/errors.js";
import { unquoted } from "../../data/text/quotes.js";
import { findProperty } from "../words/properties.js";
import type { Atom, FeatureModel, Scopes, Template } from "./feature-model.js";
import { OPERATIONS, STEPS } from "./operations.js";

const MAX_TEMPLATES = 1000;
const MAX_BIN = 1000;
const MAX_BRACES = 100;
const MAX_LINE_LENGTH = 10_000;
const MAX_FAULTS = 200;

/** A fault of the line being read. */
class LineError extends Error {}

/** Splits at a separator that stands outside all brackets. */
export function splitOutsideBrackets(text: string, separator: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    if ("([".includes(character)) depth++;
    if (")]".includes(character)) depth--;
    if (character === separator && depth === 0) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts;
}

/** `{a,b}.{c,d}` stands for a.c, a.d, b.c and b.d. */
function expandBraces(text: string): string[] {
  if (text.split("{").length > MAX_BRACES + 1) throw new LineError(`the line has over ${MAX_BRACES} braces`);
  const expanded: string[] = [];
  for (const pending = [text]; pending.length > 0; ) {
    const next = pending.pop() ?? "";
    const group = /\{([^{}]*)\}/.exec(next);
    if (!group) expanded.push(next);
    else {
      const [before, after] = [next.slice(0, group.index), next.slice(group.index + group[0].length)];
      for (const choice of splitOutsideBrackets(group[1], ",").reverse())
        pending.push(before + choice + after);
    }
    if (expanded.length > MAX_TEMPLATES)
      throw new LineError(`the braces make over ${MAX_TEMPLATES} templates`);
  }
  return expanded;
}

function parseBins(list: string | undefined, operation: string): number[] | undefined {
  if (list === undefined) return undefined;
  const definition = OPERATIONS.get(operation);
  if (!(definition && "bins" in definition)) throw new LineError(`${operation} takes no bins`);
  const bins = list.split(",").map(Number);
  if (bins.every((bin, i) => Number.isInteger(bin) && bin > (bins[i - 1] ?? -1) && bin <= MAX_BIN))
    return bins;
  throw new LineError(`bins are rising whole numbers up to ${MAX_BIN}, as in ${operation}[0,1,2,5]`);
}

class FeatureFileReader {
  readonly model: FeatureModel = { attributes: new Map(), sections: new Map() };
  private readonly scopes: Scopes;
  private section: string | undefined;
  /** The atoms parsed so far in this section, most of which occur several times. */
  private readonly atoms = new Map<string, Atom>();

  constructor(scopes: Scopes) {
    this.scopes = scopes;
  }

  readLine(line: string): void {
    if (line.length > MAX_LINE_LENGTH) throw new LineError("the line has over 10,000 characters; split it");
    const heading = /^\[(.*)\]$/.exec(line)?.[1];
    if (heading !== undefined) this.beginSection(heading);
    else if (this.section === undefined) throw new LineError(`begin with a section: ${this.sectionNames()}`);
    else if (this.section === "attributes") this.defineAttribute(line);
    else this.addTemplates(line, this.model.sections.get(this.section));
  }

  private sectionNames(): string {
    return ["attributes", ...Object.keys(this.scopes)].map((name) => `[${name}]`).join(", ");
  }

  private beginSection(name: string): void {
    this.section = name;
    this.atoms.clear();
    if (name === "attributes") return;
    if (!Object.hasOwn(this.scopes, name)) {
      throw new LineError(`this parser has no section ${quote(name)}; it has ${this.sectionNames()}`);
    }
    if (!this.model.sections.has(name)) this.model.sections.set(name, []);
  }

  private defineAttribute(line: string): void {
    const [, name, definition] = /^(\w+)=(.+)$/.exec(line) ?? [];
    if (name === undefined) throw new LineError("write an attribute as: name = upos + feats[Case] | upos");
    if (findProperty(name) || OPERATIONS.has(name) || this.model.attributes.has(name)) {
      throw new LineError(`the name ${name} is taken; choose another`);
    }
    const alternatives = splitOutsideBrackets(definition, "|").map((sum) => splitOutsideBrackets(sum, "+"));
    const unknown = alternatives.flat().find((property) => !findProperty(property));
    if (unknown !== undefined) throw unknownAttribute(unknown);
    this.model.attributes.set(name, alternatives);
  }

  /** `templates` is undefined under a heading that was already reported as unknown. */
  private addTemplates(line: string, templates: Template[] | undefined): void {
    if (!templates || templates.length > MAX_TEMPLATES) return;
    const [, name, body] = /^([\p{L}\p{N}_-]+):(.+)$/u.exec(line) ?? [];
    if (name === undefined) throw new LineError("write a template as: name: atom + atom");
    for (const text of expandBraces(body)) {
      const atoms = splitOutsideBrackets(text, "+").map((written) => {
        const atom = this.atoms.get(written) ?? this.parseAtom(written);
        this.atoms.set(written, atom);
        return atom;
      });
      if (atoms.filter((atom) => "list" in (OPERATIONS.get(atom.operation ?? "") ?? {})).length > 1) {
        throw new LineError("a template can have only one feat or between(...)");
      }
      if (templates.push({ name, atoms }) > MAX_TEMPLATES) {
        throw new LineError(`a section can have at most ${MAX_TEMPLATES} templates`);
      }
    }
  }

  private parseAtom(text: string): Atom {
    const call = /^(\w+)(?:\[([^\]]*)\])?\(([^()]*)\)(?:\.(.+))?$/.exec(text);
    if (call) return this.parseCall(call);
    const path = splitOutsideBrackets(text, ".");
    const last = path.pop() ?? "";
    if (path.length === 0)
      throw new LineError(`${quote(text)} is not an atom; write a word and what to read: s0.upos`);
    const addresses = [this.checkAddress(path)];
    const [, name, bins] = /^(\w+)(?:\[(.*)\])?$/.exec(last) ?? [];
    if (OPERATIONS.get(name)?.arity === 1) return { addresses, operation: name, bins: parseBins(bins, name) };
    return { addresses, attribute: this.checkAttribute(last) };
  }

  private parseCall([, name, bins, nodes, attribute]: RegExpExecArray): Atom {
    const operation = OPERATIONS.get(name);
    if (operation?.arity !== 2) {
      const known = [...OPERATIONS].filter(([, { arity }]) => arity === 2).map(([other]) => other);
      throw new LineError(`unknown function ${quote(name)}; use one of ${known.join(", ")}`);
    }
    const addresses = nodes.split(",").map((node) => this.checkAddress(node.split(".")));
    if (addresses.length !== 2 || (attribute !== undefined) !== (operation.readsAttribute ?? false)) {
      throw new LineError(`write it as ${name}(a,b)${operation.readsAttribute ? ".attribute" : ""}`);
    }
    if (attribute !== undefined) this.checkAttribute(attribute);
    return { addresses, operation: name, bins: parseBins(bins, name), attribute };
  }

  private checkAddress(address: string[]): string[] {
    const [anchor, ...steps] = address;
    const { anchors, described } = this.scopes[this.section ?? ""];
    if (!anchors.test(anchor))
      throw new LineError(`unknown word ${quote(anchor)}; [${this.section}] has ${described}`);
    const unknown = steps.find((step) => !STEPS.has(step));
    if (unknown === undefined) return address;
    throw new LineError(`unknown step ${quote(unknown)}; use one of ${[...STEPS.keys()].join(", ")}`);
  }

  private checkAttribute(name: string): string {
    if (this.model.attributes.has(name) || findProperty(name)) return name;
    throw unknownAttribute(name);
  }
}

function unknownAttribute(name: string): LineError {
  const known =
    "form, lemma, upos, xpos, feats, feats[Case], prefix[3], suffix[3], shape, punctuation, cluster";
  return new LineError(
    `unknown attribute ${quote(name)}; use ${known}, or define it under [attributes] above`,
  );
}

/**
 * Removes the quotes that people add to values in brackets. Do not use it on a stored model's features, whose meaning
 * is fixed.
 */
export function withoutQuotes(text: string): string {
  return text.replace(/(?<=[[,] {0,9})[^\s[\],]{3,200}(?= *[,\]])/g, unquoted);
}

/**
 * Throws one InputError that lists every faulty line. `lineNumbers` has the original lines, if the text was translated
 * from another file.
 */
export function parseFeatureModel(
  text: string,
  scopes: Scopes,
  file: string,
  lineNumbers?: number[],
): FeatureModel {
  const reader = new FeatureFileReader(scopes);
  const faults: Fault[] = [];
  text.split(/\r\n?|\n/).forEach((written, index) => {
    if (faults.length >= MAX_FAULTS) return;
    const line = written.replace(/(^|\s)#.*/s, "").replace(/\s+/g, "");
    try {
      if (line !== "") reader.readLine(line.normalize("NFC"));
    } catch (error) {
      if (!(error instanceof LineError)) throw error;
      faults.push({ file, line: lineNumbers?.[index] ?? index + 1, message: error.message });
    }
  });
  if (faults.length > 0) throw InputError.listing(faults, 25);
  return reader.model;
}
