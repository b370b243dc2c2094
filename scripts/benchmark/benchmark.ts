/** What all suites share: the data, a working folder, and the way that models are trained and scored. */
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { BLANK, collectSentences, countWords, type Sentence, type Word } from "../../data/conll/sentence.js";
import { InputError } from "../../data/errors/errors.js";
import { readTreebank, writeTreebank } from "../../data/files/treebank.js";
import { Random } from "../../data/random/random.js";
import { type Evaluation, type EvaluationOptions, evaluate } from "../../experiments/evaluation/evaluate.js";
import { note } from "../terminal/messages.js";
import { type Measurement, stemma } from "./measure.js";

export type Part = "train" | "dev" | "test";

export interface TrainedModel {
  path: string;
  training: Measurement;
  megabytes: number;
}

/** A treebank's folder under the data folder. A colon and the name of one of the `VARIANTS` may follow. */
export type Treebank = string;

/** A model to train: its treebank, and the flags of `stemma train`. */
export type Case = [Treebank, flags: string];

/** `ud/pl_sz:bare` is named `pl_sz, bare` in a table. */
export const treebankName = (treebank: Treebank): string => basename(treebank).replace(":", ", ");

/** Names a case in a table. The names of files and encoders are left out, as the text beside the table gives them. */
export function caseName(treebank: Treebank, flags: string): string {
  return `${treebankName(treebank)} ${flags.replace(/ \S*[./]\S*/g, "")}`.trim();
}

const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
const PERMUTATION = new Random(1).permutation(LETTERS.length);

/** Makes a language that no encoder has seen. */
function permuted(text: string): string {
  return text.replace(/[a-z]/gi, (letter) => {
    const other = LETTERS[PERMUTATION[LETTERS.indexOf(letter.toLowerCase())]];
    return letter < "a" ? other.toUpperCase() : other;
  });
}

/** The changes that are made to each word of a treebank. */
const VARIANTS: Record<string, (word: Word) => Partial<Word>> = {
  usual: () => ({ xpos: BLANK }),
  bare: () => ({ xpos: BLANK, lemma: BLANK, feats: BLANK }),
  "with XPOS": () => ({}),
  permuted: ({ form, lemma }) => ({ xpos: BLANK, form: permuted(form), lemma: permuted(lemma) }),
};

export const hasNetwork = (flags: string): boolean => /neural|best|encoder/.test(flags);

/** Networks and students train on this many cores, and all other models on one. */
export const THREADS = 2;

export class Benchmark {
  private readonly data: string;
  readonly folder: string;

  /** Models and files that are already in `folder` are used again. Training runs in it, so flags may name its files. */
  constructor(data: string, folder: string) {
    this.data = resolve(data);
    this.folder = folder;
    mkdirSync(folder, { recursive: true });
  }

  /** The path of a file in the working folder. */
  path(...parts: string[]): string {
    return join(this.folder, parts.join("_").replace(/[^\w.-]+/g, "-"));
  }

  private source(treebank: Treebank, part: Part): string {
    return join(this.data, treebank.split(":")[0], `${part}.conllu.gz`);
  }

  /** The path of a file or folder under the data folder, which must exist. */
  dataPath(path: string): string {
    const file = resolve(this.data, path);
    if (!existsSync(file))
      throw InputError.at({ file }, "not found; docs/benchmarks.md says what --data holds");
    return file;
  }

  /** Writes a part of a treebank to the working folder, with the changes of its variant, and returns the path. */
  async file(treebank: Treebank, part: Part): Promise<string> {
    const [source, target] = [
      this.dataPath(this.source(treebank, part)),
      this.path(treebank, `${part}.conllu`),
    ];
    const change = VARIANTS[treebank.split(":")[1] ?? "usual"];
    async function* changed(): AsyncGenerator<Sentence> {
      for await (const sentence of readTreebank(source)) {
        yield { ...sentence, words: sentence.words.map((word) => ({ ...word, ...change(word) })) };
      }
    }
    if (!existsSync(target)) await writeTreebank(target, changed());
    return target;
  }

  async sentences(treebank: Treebank, part: Part): Promise<Sentence[]> {
    return collectSentences(readTreebank(await this.file(treebank, part)));
  }

  async testWords(treebank: Treebank): Promise<number> {
    return countWords(await this.sentences(treebank, "test"));
  }

  /** The files of plain English text. */
  texts(): string[] {
    const folder = this.dataPath("text");
    return readdirSync(folder)
      .filter((name) => name.endsWith(".txt.gz"))
      .sort()
      .map((name) => join(folder, name));
  }

  /** Writes a file that holds `file` several times over, and returns its path. */
  repeated(file: string, copies: number): string {
    const target = `${file}.${copies}`;
    if (existsSync(target)) return target;
    const bytes = readFileSync(file);
    for (let i = 0; i < copies; i++) writeFileSync(target, bytes, { flag: "a" });
    return target;
  }

  firstSentence(file: string): string {
    writeFileSync(`${file}.first`, readFileSync(file, "utf8").trimStart().split("\n\n", 1)[0]);
    return `${file}.first`;
  }

  /** Measures `run` unless the working folder has a measurement for the file `name` that it makes. */
  measureOnce(name: string, run: () => Measurement): Measurement {
    const record = `${name}.json`;
    if (!existsSync(record)) writeFileSync(record, JSON.stringify(run()));
    const { seconds, megabytes } = JSON.parse(readFileSync(record, "utf8"));
    return { seconds, megabytes: megabytes ?? Number.NaN };
  }

  /** The arguments of `stemma` that train a model, without the output. */
  async trainCommand(treebank: Treebank, flags: string): Promise<string[]> {
    const dev = existsSync(this.source(treebank, "dev")) ? ["--dev", await this.file(treebank, "dev")] : [];
    return ["train", await this.file(treebank, "train"), ...dev, ...flags.split(" ").filter(Boolean)];
  }

  async train(treebank: Treebank, flags: string): Promise<TrainedModel> {
    const path = this.path(treebank, flags, "model");
    const args = [...(await this.trainCommand(treebank, flags)), "-o", path];
    const training = this.measureOnce(path, () => {
      note(`training on ${treebank} ${flags}`);
      return stemma(args, hasNetwork(flags) ? THREADS : 1, this.folder);
    });
    return { path, training, megabytes: statSync(path).size / 1e6 };
  }

  /** Returns the file with the model's trees for the test set. */
  async parseTest(treebank: Treebank, flags: string, ...parseFlags: string[]): Promise<string> {
    const { path } = await this.train(treebank, flags);
    const output = this.path(treebank, flags, ...parseFlags, "parsed.conllu");
    stemma(
      ["parse", "-m", path, await this.file(treebank, "test"), "-o", output, ...parseFlags],
      1,
      this.folder,
    );
    return output;
  }

  async score(treebank: Treebank, parsed: string, options?: EvaluationOptions): Promise<Evaluation> {
    return evaluate(readTreebank(await this.file(treebank, "test")), readTreebank(parsed), options);
  }

  async las(treebank: Treebank, parsed: string, options?: EvaluationOptions): Promise<number> {
    return (await this.score(treebank, parsed, options)).metrics.LAS.f1;
  }
}
