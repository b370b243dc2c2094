/** The benchmark's protocol: its data, and Stemma's models trained and scored on it. */
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { BLANK, type Sentence, type Word } from "../../data/conll/sentence.js";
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

/** A treebank's folder under the data folder. `:bare` after it blanks LEMMA and FEATS too, `:whole` keeps XPOS, and `:permuted` swaps letters. */
export type Treebank = string;

const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
const PERMUTATION = new Random(1).permutation(LETTERS.length);

/** Makes a language that no encoder has seen. */
function permuted(text: string): string {
  return text.replace(/[a-z]/gi, (letter) => {
    const other = LETTERS[PERMUTATION[LETTERS.indexOf(letter.toLowerCase())]];
    return letter < "a" ? other.toUpperCase() : other;
  });
}

const VARIANTS: Record<string, (word: Word) => Partial<Word>> = {
  usual: () => ({ xpos: BLANK }),
  bare: () => ({ xpos: BLANK, lemma: BLANK, feats: BLANK }),
  whole: () => ({}),
  permuted: ({ form, lemma }) => ({ xpos: BLANK, form: permuted(form), lemma: permuted(lemma) }),
};

export const hasNetwork = (flags: string): boolean => /neural|best|encoder/.test(flags);

/** Models with a network train on this many, and all others on one. */
const NETWORK_CORES = 2;

export class Benchmark {
  private readonly data: string;
  readonly folder: string;

  /** What `folder` already holds is used again. Flags may name files in it. */
  constructor(data: string, folder: string) {
    this.data = resolve(data);
    this.folder = folder;
    mkdirSync(folder, { recursive: true });
  }

  path(...parts: string[]): string {
    return join(this.folder, parts.join("_").replace(/[^\w.-]+/g, "-"));
  }

  private source(treebank: Treebank, part: Part): string {
    return join(this.data, treebank.split(":")[0], `${part}.conllu.gz`);
  }

  /** A file or folder under the data folder. */
  given(path: string): string {
    const file = resolve(this.data, path);
    if (!existsSync(file))
      throw InputError.at({ file }, "not found; docs/benchmarks.md says what --data holds");
    return file;
  }

  /** The file with XPOS blanked, and DEPS as it was. */
  async file(treebank: Treebank, part: Part): Promise<string> {
    const [source, target] = [this.given(this.source(treebank, part)), this.path(treebank, `${part}.conllu`)];
    const change = VARIANTS[treebank.split(":")[1] ?? "usual"];
    async function* blanked(): AsyncGenerator<Sentence> {
      for await (const sentence of readTreebank(source)) {
        yield { ...sentence, words: sentence.words.map((word) => ({ ...word, ...change(word) })) };
      }
    }
    if (!existsSync(target)) await writeTreebank(target, blanked());
    return target;
  }

  texts(): string[] {
    const folder = this.given("text");
    return readdirSync(folder)
      .filter((name) => name.endsWith(".txt.gz"))
      .sort()
      .map((name) => join(folder, name));
  }

  /** A file of `copies` copies of another. */
  repeated(file: string, copies: number): string {
    const target = `${file}.${copies}`;
    if (existsSync(target)) return target;
    const bytes = readFileSync(file);
    for (let i = 0; i < copies; i++) writeFileSync(target, bytes, { flag: "a" });
    return target;
  }

  firstSentence(file: string): string {
    writeFileSync(`${file}.first`, readFileSync(file, "utf8").split("\n\n", 1)[0]);
    return `${file}.first`;
  }

  /** Measures `run` unless an earlier measurement of that name is at hand. */
  once(name: string, run: () => Measurement): Measurement {
    const record = `${name}.json`;
    if (!existsSync(record)) writeFileSync(record, JSON.stringify(run()));
    const { seconds, megabytes } = JSON.parse(readFileSync(record, "utf8"));
    return { seconds, megabytes: megabytes ?? Number.NaN };
  }

  async trainingArguments(treebank: Treebank): Promise<string[]> {
    const dev = existsSync(this.source(treebank, "dev")) ? ["--dev", await this.file(treebank, "dev")] : [];
    return [await this.file(treebank, "train"), ...dev];
  }

  async train(treebank: Treebank, flags: string): Promise<TrainedModel> {
    const path = this.path(treebank, flags, "model");
    const args = [
      "train",
      ...(await this.trainingArguments(treebank)),
      ...flags.split(" ").filter(Boolean),
      "-o",
      path,
    ];
    const training = this.once(path, () => {
      note(`training on ${treebank} ${flags}`);
      return stemma(args, hasNetwork(flags) ? NETWORK_CORES : 1, this.folder);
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
