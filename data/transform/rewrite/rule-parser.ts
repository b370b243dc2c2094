/** Reads a rule file. docs/rules.md describes the language. */
import { closest } from "fastest-levenshtein";
import { quote } from "../../conll/faults.js";
import { BLANK } from "../../conll/sentence.js";
import { InputError } from "../../errors/errors.js";
import { ATTRIBUTES, fitsColumn, isFeature, WRITABLE } from "./graph.js";
import {
  type Clause,
  type Command,
  type Constraint,
  emptyRuleSet,
  type HeadChoice,
  type Query,
  type Rule,
  type RuleSet,
  TAG_SET_PARTS,
  type ValueTest,
} from "./rule.js";
import { Scanner } from "./scanner.js";

const ANY = "*";
const RELATIONS = {
  "->": "governs",
  "-[": "governs",
  "->>": "dominates",
  "<": "adjacent",
  ">": "adjacent",
  "<<": "precedes",
  ">>": "precedes",
} as const;
const SIGNS = Object.keys(RELATIONS) as (keyof typeof RELATIONS)[];

const VERSION = "1";
/**
 * The limits of a rule file. `values` counts each use of a set. `words` is low, since a search tries every combination
 * of a clause's words.
 */
const LIMITS = { values: 2_000_000, words: 30, constraints: 300 };

class RuleParser {
  private readonly input: Scanner;
  private readonly sets = new Map<string, ValueTest>();
  private readonly ruleSet = emptyRuleSet();
  private readonly names = new Set<string>();
  private unnamed = 0;
  private values = 0;

  constructor(input: Scanner) {
    this.input = input;
  }

  file(): RuleSet {
    if (this.input.accept("version") && this.input.name("a number") !== VERSION)
      throw this.input.fault(`this Stemma reads rules of version ${VERSION}; upgrade it for a later one`);
    const { input } = this;
    while (input.peek() !== undefined) {
      const keyword = input.expect("rule", "set", "heads", "tagset");
      if (keyword === "rule") this.ruleSet.rules.push(this.rule());
      else if (keyword === "heads") this.headTable();
      else if (keyword === "tagset") this.tagSet();
      else this.set();
    }
    return this.ruleSet;
  }

  /** Reads a rule's clauses alone. The first needs no `pattern { }` around it. */
  query(): Query {
    const { input } = this;
    const isAt = (keyword: string): boolean => input.peek() === keyword && input.peek(1) === "{";
    while (input.peek() === "set" && input.peek(2) === "=" && input.accept("set")) this.set();
    const query: Query = { pattern: { words: [], constraints: [] }, negatives: [] };
    if (isAt("pattern") && input.accept("pattern")) query.pattern = this.clause();
    else
      do this.statement(query.pattern);
      while (input.accept(";") && input.peek() !== undefined && !isAt("without"));
    while (input.accept("without")) query.negatives.push(this.clause());
    if (input.peek() !== undefined) throw input.unexpected('";", "without" or the end');
    if (query.pattern.words.length === 0) throw input.fault("the pattern has no words");
    return query;
  }

  /** Reads `N.lemma`. */
  wordAttribute(): [word: string, attribute: string] {
    const word = this.input.name("a word's name");
    this.input.expect(".");
    const attribute = this.attribute();
    if (this.input.peek() !== undefined) throw this.input.unexpected("the end");
    return [word, attribute];
  }

  private set(): void {
    const name = this.input.name("a name for the set");
    this.input.expect("=");
    this.sets.set(`$${name}`, this.test());
  }

  /** Reads items between braces, separated by semicolons. */
  private block(readItem: () => void): void {
    const { input } = this;
    input.expect("{");
    while (!input.accept("}")) {
      readItem();
      if (input.peek() !== "}") input.expect(";", "}");
    }
  }

  private test(isNegated = false): ValueTest {
    const { input } = this;
    const test: ValueTest = { values: new Set(), patterns: [], isNegated };
    do {
      const [name = "", pattern] = [input.peek(), input.regularExpression()];
      if (pattern) test.patterns.push(pattern);
      else if (input.accept(ANY)) test.patterns.push(/^/);
      else if (/^\$\w/.test(name)) {
        const set = this.sets.get(input.name("a set"));
        if (!set)
          throw input.fault(`no set ${name} is defined above; put a value that begins with $ in quotes`);
        this.values += set.values.size + set.patterns.length;
        if (this.values > LIMITS.values) throw input.fault(`the sets come to over ${LIMITS.values} values`);
        for (const value of set.values) test.values.add(value);
        for (const inner of set.patterns) test.patterns.push(inner);
      } else test.values.add(input.value());
    } while (input.accept("|"));
    return test;
  }

  private headTable(): void {
    const { input } = this;
    this.block(() => {
      const { values, patterns } = this.test();
      const choices: HeadChoice[] = [];
      input.expect("=");
      do
        choices.push({
          from: input.expect("left", "right", "before"),
          test: this.test(input.accept("^") !== undefined),
        });
      while (input.accept(","));
      for (const category of patterns.length > 0 ? [ANY] : values) this.ruleSet.heads.set(category, choices);
    });
  }

  private tagSet(): void {
    this.block(() => {
      const part = this.input.expect(...TAG_SET_PARTS);
      this.input.expect("=");
      this.ruleSet.tagSet[part] = this.test();
    });
  }

  private attribute(allowed: readonly string[] = ATTRIBUTES): string {
    const { input } = this;
    // A layered feature, such as Number[psor], stands in quotes.
    const name = input.peek()?.startsWith('"') ? input.value() : input.name("a column or a feature");
    if ((isFeature(name) && !ATTRIBUTES.includes(name.toLowerCase())) || allowed.includes(name)) return name;
    if (ATTRIBUTES.includes(name)) throw this.input.fault(`${name} cannot be assigned to`);
    throw this.input.fault(
      `unknown attribute ${quote(name)}; did you mean ${closest(name.toLowerCase(), allowed)}? A feature begins with a capital`,
    );
  }

  /** Reads `N`, `N [upos=NOUN, Case<>Gen, !Poss]`, or `*` for a word that needs no name. */
  private word({ words, constraints }: Clause): string {
    const { input } = this;
    const word = input.accept(ANY) ? `*${this.unnamed++}` : input.name("a word's name");
    if (!words.includes(word)) words.push(word);
    if (words.length > LIMITS.words || constraints.length > LIMITS.constraints)
      throw input.fault(
        `the clause has over ${LIMITS.words} words or ${LIMITS.constraints} conditions; split the rule`,
      );
    if (!input.accept("[")) return word;
    while (!input.accept("]")) {
      const isAbsent = input.accept("!") !== undefined;
      const attribute = this.attribute();
      const sign = isAbsent ? undefined : input.accept("=", "<>");
      const test = sign
        ? this.test(sign === "<>")
        : { values: new Set([BLANK]), patterns: [], isNegated: !isAbsent };
      constraints.push({ kind: "value", words: [word], attribute, test });
      if (input.peek() !== "]") input.expect(",", "]");
    }
    return word;
  }

  private comparison(clause: Clause, first: string): Constraint {
    const { input } = this;
    const attribute = this.attribute();
    const isNegated = input.expect("=", "<>") === "<>";
    if (input.peek(1) !== ".")
      return { kind: "value", words: [first], attribute, test: this.test(isNegated) };
    const second = this.word(clause);
    input.expect(".");
    return { kind: "agree", words: [first, second], attributes: [attribute, this.attribute()], isNegated };
  }

  private distance(clause: Clause): Constraint {
    const { input } = this;
    input.expect("length");
    input.expect("(");
    const first = this.word(clause);
    input.expect(",");
    const second = this.word(clause);
    input.expect(")");
    const isStrict = input.expect("<", "<=") === "<";
    const limit = Number(input.name("a number"));
    if (!Number.isInteger(limit)) throw input.fault("a length is a whole number of words");
    return { kind: "near", words: [first, second], most: isStrict ? limit - 1 : limit };
  }

  /** Relations may be chained: `A < B -> C`. */
  private statement(clause: Clause): void {
    const { input } = this;
    const { constraints } = clause;
    if (input.peek() === "length" && input.peek(1) === "(") {
      constraints.push(this.distance(clause));
      return;
    }
    let left = this.word(clause);
    if (input.accept(".")) {
      constraints.push(this.comparison(clause, left));
      return;
    }
    for (let sign = input.accept(...SIGNS); sign; sign = input.accept(...SIGNS)) {
      const labels = sign === "-[" ? this.labels("]->") : undefined;
      const right = this.word(clause);
      constraints.push({
        kind: RELATIONS[sign],
        words: sign.startsWith(">") ? [right, left] : [left, right],
      });
      if (labels) constraints.push({ kind: "value", words: [right], attribute: "deprel", test: labels });
      left = right;
    }
  }

  private labels(end: string): ValueTest {
    const test = this.test(this.input.accept("^") !== undefined);
    this.input.expect(end);
    return test;
  }

  private clause(): Clause {
    const clause: Clause = { words: [], constraints: [] };
    this.block(() => this.statement(clause));
    return clause;
  }

  private cell(attribute: string): string {
    const value = this.input.value();
    if (fitsColumn(attribute, value)) return value;
    throw this.input.fault(`${quote(value)} cannot be a value of ${attribute}`);
  }

  private command({ words }: Clause): Command {
    const { input } = this;
    const known = (): string => {
      const name = input.name("a command, or a word's name");
      if (words.includes(name)) return name;
      throw input.fault(
        `${name} is neither a word of the pattern nor one of the commands attach, swap and shift_out`,
      );
    };
    const label = (): string | undefined => input.accept("as") && this.cell("deprel");
    const keyword = input.peek(1) === "." ? undefined : input.accept("attach", "swap", "shift_out");
    const word = known();
    if (keyword === "swap") return { kind: "swap", word, label: label() };
    if (keyword === "attach") {
      input.expect("to");
      return { kind: "attach", word, head: known(), label: label() };
    }
    if (keyword === "shift_out") {
      const labels = input.expect("==>", "=[") === "=[" ? this.labels("]=>") : undefined;
      return { kind: "shift", word, labels, head: known() };
    }
    input.expect(".");
    const attribute = this.attribute(WRITABLE);
    input.expect("=");
    if (input.peek(1) !== ".") return { kind: "set", word, attribute, value: this.cell(attribute) };
    const source = known();
    input.expect(".");
    return { kind: "set", word, attribute, value: { word: source, attribute: this.attribute() } };
  }

  private rule(): Rule {
    const { input } = this;
    const name = input.name("a name for the rule");
    if (this.names.has(name)) throw input.fault(`two rules are named ${name}; rename one`);
    this.names.add(name);
    input.expect("{");
    input.expect("pattern");
    const rule: Rule = { name, pattern: this.clause(), negatives: [], commands: [] };
    while (input.expect("without", "commands") === "without") rule.negatives.push(this.clause());
    this.block(() => rule.commands.push(this.command(rule.pattern)));
    if (rule.commands.length === 0) throw input.fault(`the rule ${name} has no commands`);
    input.expect("}");
    return rule;
  }
}

export const isUnnamed = (word: string): boolean => word.startsWith(ANY);

export function parseQuery(text: string, file: string): Query {
  return new RuleParser(new Scanner(text, file)).query();
}

export function parseWordAttribute(text: string, file: string): [word: string, attribute: string] {
  return new RuleParser(new Scanner(text, file)).wordAttribute();
}

export function parseRules(text: string, file: string): RuleSet {
  const ruleSet = new RuleParser(new Scanner(text, file)).file();
  if (ruleSet.rules.length + ruleSet.heads.size > 0) return ruleSet;
  throw InputError.at({ file }, "found no rules; docs/rules.md says how to write them");
}
