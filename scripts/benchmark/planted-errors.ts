/** How many planted mistakes `check` finds. */
import { copySentence, countWords, type Sentence, type Word } from "../../data/conll/sentence.js";
import { Random } from "../../data/random/random.js";
import { mean } from "../../experiments/analysis/estimate.js";
import { check } from "../../experiments/checking/check.js";
import { percent } from "../../experiments/evaluation/score.js";
import { type Benchmark, treebankName } from "./benchmark.js";
import type { Figures, Row } from "./results.js";

const TREEBANKS = ["ud/en_ewt", "ud/fi_tdt", "ud/hu_szeged", "ud/la_perseus", "ud/vi_vtb"];
const TREES = 500;
const WRONG_SHARE = 0.02;
const READ_SHARE = 0.05;

export interface PlantedError {
  sentence: number;
  /** The word as it was. */
  right: Word;
  kind: "label" | "head";
}

/** Half of the wrong words take another label that their tag has elsewhere, and half a sibling or the grandparent as their head. */
export function plantErrors(
  gold: readonly Sentence[],
  random: Random,
): { sentences: Sentence[]; errors: PlantedError[] } {
  const sentences = gold.map(copySentence);
  const all = gold.flatMap(({ words }, sentence) =>
    words.filter(({ head }) => head).map((right) => ({ sentence, right })),
  );
  const errors: PlantedError[] = [];
  for (const index of random.permutation(all.length)) {
    if (errors.length >= WRONG_SHARE * countWords(gold)) break;
    const { sentence, right } = all[index];
    const { words } = sentences[sentence];
    const word = words[right.id - 1];
    const kind = errors.length % 2 === 0 ? "label" : "head";
    const labels = new Set(
      all.filter((other) => other.right.upos === word.upos).map((other) => other.right.deprel),
    );
    const heads = [
      words[Number(word.head) - 1].head,
      ...words.filter(({ head }) => head === word.head).map(({ id }) => id),
    ];
    const changes: Partial<Word>[] =
      kind === "label"
        ? [...labels].filter((deprel) => deprel !== word.deprel).map((deprel) => ({ deprel }))
        : heads.filter((head) => head && head !== word.id).map((head) => ({ head }));
    if (changes.length === 0) continue;
    Object.assign(word, random.choice(changes));
    errors.push({ sentence: sentence + 1, right, kind });
  }
  return { sentences, errors };
}

export async function foundErrors(gold: readonly Sentence[], seed: number): Promise<Row> {
  const { sentences, errors } = plantErrors(gold, new Random(seed));
  const read = (await check(sentences)).slice(0, Math.floor(READ_SHARE * countWords(gold)));
  const suspectOf = ({ sentence, right }: PlantedError): (typeof read)[number] | undefined =>
    read.find((suspect) => suspect.sentence === sentence && suspect.word === right.id);
  const shareFound = (some: PlantedError[]): number => percent(some.filter(suspectOf).length, some.length);
  const mendedRight = errors.filter((error) => {
    const mend = suspectOf(error)?.mend;
    const word = { ...sentences[error.sentence - 1].words[error.right.id - 1], ...mend };
    return word.head === error.right.head && word.deprel === error.right.deprel;
  });
  return {
    "Found, %": shareFound(errors),
    "Wrong labels, %": shareFound(errors.filter(({ kind }) => kind === "label")),
    "Wrong heads, %": shareFound(errors.filter(({ kind }) => kind === "head")),
    "Found with the right mend, %": percent(mendedRight.length, errors.length),
  };
}

export async function plantedErrors(bench: Benchmark): Promise<Figures> {
  const figures: Figures = {};
  for (const treebank of TREEBANKS)
    figures[treebankName(treebank)] = await foundErrors(
      (await bench.sentences(treebank, "train")).slice(0, TREES),
      1,
    );
  const rows = Object.values(figures);
  return {
    ...figures,
    Mean: Object.fromEntries(Object.keys(rows[0]).map((name) => [name, mean(rows.map((row) => row[name]))])),
  };
}
