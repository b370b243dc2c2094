/** A compiled grammar with its probabilities and configurations, and all that can be done with it. */

import { DEFAULT_MAX_WORDS } from "../conll/blocks.js";
import type { Place, Sentence } from "../conll/sentence.js";
import { UsageError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { displayName, openBytes } from "../files/input.js";
import { numberedLines } from "../files/lines.js";
import { listPaths, type Paths } from "../files/treebank.js";
import { type Options, option } from "../options/option.js";
import { resolveOptions } from "../options/values.js";
import { abstractWords, Converter, sentenceOf } from "./gf2ud/converter.js";
import type { Configuration } from "./labels/configuration.js";
import { Linearizer } from "./linearizer.js";
import type { Concrete, Pgf } from "./pgf/pgf.js";
import { type GenerationOptions, generate } from "./trees/generation.js";
import { estimateProbabilities, formatProbabilities, type Probabilities } from "./trees/probabilities.js";
import type { GfTree } from "./trees/tree.js";
import { parseTree } from "./trees/tree-parser.js";
import { type Interpretation, type InterpretationOptions, Interpreter } from "./ud2gf/interpreter.js";
import { UsageStatistics } from "./ud2gf/usage.js";

/** The options of `Grammar.synthesize`. */
export interface SynthesisOptions extends GenerationOptions {
  /**
   * The languages. With several, each tree is output in each of them, and its `sent_id` ends with the language, as in
   * `7/Swe`.
   */
  lang: string | readonly string[];
}

export const ESTIMATION_OPTIONS = {
  smoothing: option.number("a number to add to the count of every function", { default: 0 }),
};

/** ud2gf learns how a language uses its functions from this many trees. */
const USAGE_SAMPLE = 5000;

function once<Value>(cache: Map<Concrete, Value>, concrete: Concrete, make: () => Value): Value {
  if (!cache.has(concrete)) cache.set(concrete, make());
  return cache.get(concrete) as Value;
}

/** A GF grammar, with its labels and probabilities. It comes from `loadGrammar`. */
export class Grammar {
  private readonly pgf: Pgf;
  private readonly probabilities: Probabilities;
  private readonly configurationOf: (lang?: string) => Configuration;
  private readonly linearizers = new Map<Concrete, Linearizer>();
  private readonly converters = new Map<Concrete, Converter>();
  private readonly interpreters = new Map<Concrete, Interpreter>();

  /** @internal */
  constructor(pgf: Pgf, probabilities: Probabilities, configurationOf: (lang?: string) => Configuration) {
    this.pgf = pgf;
    this.probabilities = probabilities;
    this.configurationOf = configurationOf;
  }

  /** The names of the grammar's concrete syntaxes. */
  get languages(): string[] {
    return this.pgf.concretes.map(({ name }) => name);
  }

  private concrete(lang: string): Concrete {
    const { abstract, concretes } = this.pgf;
    const named = concretes.filter(({ name }) => name === lang || name === abstract.name + lang);
    const found =
      named.length > 0
        ? named
        : concretes.filter(({ name }) => lang !== "" && name.toLowerCase().endsWith(lang.toLowerCase()));
    if (found.length === 1) return found[0];
    throw new UsageError(
      `${abstract.name} has no single language "${lang}"; use one of ${this.languages.join(", ")}`,
    );
  }

  private linearizer(lang: string): Linearizer {
    const concrete = this.concrete(lang);
    return once(this.linearizers, concrete, () => new Linearizer(this.pgf.abstract, concrete));
  }

  private converter(lang: string): Converter {
    const concrete = this.concrete(lang);
    return once(
      this.converters,
      concrete,
      () => new Converter(this.linearizer(lang), this.configurationOf(concrete.name)),
    );
  }

  /** Reads a tree in GF's notation. Throws an InputError, at `place`, if the tree is ill-formed or ill-typed. */
  parseTree(text: string, place: Place = { file: "tree" }): GfTree {
    return parseTree(text, this.pgf.abstract, place);
  }

  /** Reads one tree per line. Skips blank lines, comments, and the `Lang:` prefix of GF's treebanks. */
  async *readTrees(paths: Paths): AsyncGenerator<GfTree> {
    const prefix = `${this.pgf.abstract.name}:`;
    for (const path of listPaths(paths)) {
      const file = displayName(path);
      for await (const [raw, line] of numberedLines(openBytes(path), file)) {
        const text = raw.startsWith(prefix) ? raw.slice(prefix.length).padStart(raw.length) : raw;
        if (!/^\s*(--|#|$)/.test(text)) yield this.parseTree(text, { file, line });
      }
    }
  }

  /** The tree's text as GF prints it, or the empty string if the language cannot express the tree. */
  linearize(tree: GfTree, lang: string, { brackets = false }: { brackets?: boolean } = {}): string {
    return brackets ? this.linearizer(lang).bracketed(tree) : this.linearizer(lang).plain(tree);
  }

  /**
   * Converts a tree to UD (gf2ud). Without a language, it gives the abstract dependency tree. Returns undefined if the
   * tree has no words.
   */
  toUd(tree: GfTree, { lang, id = "1" }: { lang?: string; id?: string } = {}): Sentence | undefined {
    const words =
      lang === undefined
        ? abstractWords(tree, this.pgf.abstract, this.configurationOf())
        : this.converter(lang).convert(tree)?.words;
    return words && sentenceOf(words, tree, id);
  }

  /** Converts a UD sentence to an abstract syntax tree (ud2gf). */
  fromUd(sentence: Sentence, options: InterpretationOptions & { lang: string }): Interpretation {
    const converter = this.converter(options.lang);
    const interpreter = once(this.interpreters, converter.linearizer.concrete, () => {
      const { abstract } = this.pgf;
      const usage = new UsageStatistics();
      const sample = generate(
        abstract,
        this.linearizable([converter]),
        { n: USAGE_SAMPLE, category: options.category },
        (tree) => converter.convert(tree),
      );
      for (const conversion of sample) usage.observe(conversion);
      return new Interpreter(abstract, converter, this.probabilities, usage);
    });
    return interpreter.interpret(sentence, options);
  }

  /** Estimates the functions' probabilities from trees, and returns the text of a `.probs` file. */
  async estimateProbabilities(
    trees: Iterable<GfTree> | AsyncIterable<GfTree>,
    options: Options<typeof ESTIMATION_OPTIONS> = {},
  ): Promise<string> {
    const { smoothing } = resolveOptions(ESTIMATION_OPTIONS, options);
    return formatProbabilities(await estimateProbabilities(this.pgf.abstract, trees, smoothing));
  }

  generate(options: GenerationOptions = {}): Generator<GfTree> {
    return generate(this.pgf.abstract, this.probabilities, options, (tree) => tree);
  }

  /** The probabilities of only those functions that all these languages can linearize. */
  private linearizable(converters: readonly Converter[]): Probabilities {
    return new Map(
      [...this.probabilities].filter(([name]) =>
        converters.every(({ linearizer }) => linearizer.deriver.hasLinearization(name)),
      ),
    );
  }

  /** Generates a treebank of random trees. A tree with no words in some language, or with too many, is drawn again. */
  *synthesize(options: SynthesisOptions): Generator<Sentence> {
    const languages = [options.lang ?? []].flat();
    const converters = languages.map((lang) => this.converter(lang));
    if (converters.length === 0 || new Set(converters).size < converters.length)
      throw new UsageError(
        msg`name each language once with ${flag("lang")}, from ${this.languages.join(", ")}`,
      );
    let count = 0;
    for (const sentences of generate(this.pgf.abstract, this.linearizable(converters), options, (tree) => {
      const versions = converters.map((converter) => converter.convert(tree)?.words ?? []);
      if (versions.some(({ length }) => length === 0 || length > DEFAULT_MAX_WORDS)) return undefined;
      count++;
      return versions.map((words, i) =>
        sentenceOf(words, tree, languages.length > 1 ? `${count}/${languages[i]}` : `${count}`),
      );
    }))
      yield* sentences;
  }
}
