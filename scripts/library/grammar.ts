/** A grammar as a program gets it. */
import { ESTIMATION_OPTIONS, Grammar } from "../../data/grammar/grammar.js";
import type { GrammarOptions } from "../../data/grammar/load-grammar.js";
import * as loading from "../../data/grammar/load-grammar.js";
import { GENERATION_OPTIONS } from "../../data/grammar/trees/generation.js";
import { INTERPRETATION_OPTIONS } from "../../data/grammar/ud2gf/interpreter.js";
import { names } from "../../data/options/unknown.js";
import { checked } from "./checked.js";

/** The methods run on the original grammar, so their calls to one another are not checked again. */
function withCheckedMethods(grammar: Grammar): Grammar {
  function bound<Name extends keyof Grammar>(name: Name): Grammar[Name] {
    const method = grammar[name] as (...args: never[]) => unknown;
    return Object.defineProperty(method.bind(grammar), "name", { value: name }) as Grammar[Name];
  }
  return Object.assign(Object.create(Grammar.prototype), grammar, {
    linearize: checked(bound("linearize"), 2, names("brackets")),
    toUd: checked(bound("toUd"), 1, names("lang", "id")),
    fromUd: checked(bound("fromUd"), 1, { ...INTERPRETATION_OPTIONS, ...names("lang") }),
    estimateProbabilities: checked(bound("estimateProbabilities"), 1, ESTIMATION_OPTIONS),
    generate: checked(bound("generate"), 0, GENERATION_OPTIONS),
    synthesize: checked(bound("synthesize"), 0, { ...GENERATION_OPTIONS, ...names("lang") }),
    readTrees: checked(bound("readTrees")),
  });
}

/** Loads a GF grammar. Without a path, or with `bundled`, it loads Stemma's own. */
export async function loadGrammar(given?: string, options?: GrammarOptions): Promise<Grammar> {
  return withCheckedMethods(await loading.loadGrammar(given, options));
}
