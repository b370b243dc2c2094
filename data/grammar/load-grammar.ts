/** Finds and reads a grammar's files. */

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { UsageError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { displayName, readWholeFile } from "../files/input.js";
import { packagePath } from "../files/package.js";
import { readText } from "../files/text.js";
import { type Options, option } from "../options/option.js";
import { Grammar } from "./grammar.js";
import type { Configuration } from "./labels/configuration.js";
import { type LabelsFile, parseLabels } from "./labels/parser.js";
import { LARGEST_PGF, pgfVersion, readPgf } from "./pgf/reader.js";
import { GENERATION_OPTIONS } from "./trees/generation.js";
import { compiledProbabilities, parseProbabilities } from "./trees/probabilities.js";

export const BUNDLED = "bundled";
export const PLACEHOLDER = "{lang}";

const MAX_LABELS_BYTES = 2 ** 22;
const MAX_PROBS_BYTES = 2 ** 25;

export const GRAMMAR_OPTIONS = {
  labels: option.list(
    option.file(
      `the .labels files that map the grammar to UD, the general ones first; ${PLACEHOLDER} stands for a language`,
    ),
    {
      defaultText: "the .labels files beside the grammar",
    },
  ),
  probs: option.file("the probabilities of the grammar's functions", {
    defaultText: "the file beside the grammar, or the probabilities compiled into it",
  }),
};

/** The options of `loadGrammar`. */
export interface GrammarOptions extends Options<typeof GRAMMAR_OPTIONS> {
  onWarning?: (message: string) => void;
}

/** The options for generating a treebank, other than its languages, on the command line and in a spec. */
export const SYNTHESIS_OPTIONS = {
  grammar: option.file("a compiled GF grammar", {
    bundled: [BUNDLED],
    defaultText: "the bundled one, with Eng, Swe and Fin",
  }),
  ...GRAMMAR_OPTIONS,
  ...GENERATION_OPTIONS,
};

/** Loads a GF grammar. Without a path, or with `bundled`, it loads Stemma's own. */
export async function loadGrammar(given = BUNDLED, options: GrammarOptions = {}): Promise<Grammar> {
  const path = given === BUNDLED ? packagePath("grammar/Everyday.pgf") : given;
  const checkStart = (start: Uint8Array): void => void pgfVersion(start, displayName(path));
  const pgf = readPgf(await readWholeFile(path, { mostBytes: LARGEST_PGF, checkStart }), displayName(path));
  const { abstract } = pgf;
  const beside = (name: string): string[] => [join(dirname(path), name)].filter((file) => existsSync(file));

  const [probs] = options.probs === undefined ? beside(`${abstract.name}.probs`) : [options.probs];
  const probabilities =
    probs === undefined
      ? compiledProbabilities(abstract)
      : parseProbabilities(await readText(probs, MAX_PROBS_BYTES), abstract, displayName(probs));

  function pathsFor(lang: string | undefined): string[] {
    if (!options.labels)
      return [abstract.name, lang ?? []].flat().flatMap((name) => beside(`${name}.labels`));
    if (lang === undefined) return options.labels.filter((file) => !file.includes(PLACEHOLDER));
    const short = lang.startsWith(abstract.name) ? lang.slice(abstract.name.length) : lang;
    return options.labels.map((file) => file.replaceAll(PLACEHOLDER, short));
  }

  // An error in reading a file is thrown only if its language is used.
  const files = new Map<string, LabelsFile | Error>();
  for (const file of new Set([undefined, ...pgf.concretes.map(({ name }) => name)].flatMap(pathsFor))) {
    files.set(
      file,
      await readText(file, MAX_LABELS_BYTES).then(
        (text) => ({ file: displayName(file), text }),
        (error: Error) => error,
      ),
    );
  }
  const configurations = new Map<string | undefined, Configuration>();
  // Languages share a file, and would repeat its warnings.
  const warnings = new Set<string>();
  function warnOnce(message: string): void {
    if (!warnings.has(message)) options.onWarning?.(message);
    warnings.add(message);
  }
  function configurationOf(lang?: string): Configuration {
    const known = configurations.get(lang);
    if (known) return known;
    const read = pathsFor(lang).map((file) => {
      const content = files.get(file) as LabelsFile | Error;
      if (content instanceof Error) throw content;
      return content;
    });
    if (read.length === 0)
      throw new UsageError(
        msg`found no ${abstract.name}.labels beside the grammar; name the configurations with ${flag("labels")}`,
      );
    configurations.set(lang, parseLabels(read, warnOnce));
    return configurationOf(lang);
  }
  return new Grammar(pgf, probabilities, configurationOf);
}
