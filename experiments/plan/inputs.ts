/** Reads each file that a spec names once, so that a fault in any shows before a cell runs. */
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { BLANK, type Sentences } from "../../data/conll/sentence.js";
import { formatSentence } from "../../data/conll/writer.js";
import { UsageError } from "../../data/errors/errors.js";
import { STANDARD_STREAM } from "../../data/files/input.js";
import { readTreebank, type TreebankOptions } from "../../data/files/treebank.js";
import { HeadTagCounter, type LabelCounts } from "../../data/statistics/label-entropy.js";
import { modelPath } from "../../parser/engine/model/ready.js";
import type { LoadedSpec, SpecPath } from "../spec/load-spec.js";
import type { Files } from "../spec/schema.js";
import { sha256OfFile } from "./hash.js";

export interface InputFile {
  /** The paths as the spec has them. */
  files: string[];
  sha256: string;
}

/** A treebank. Its hash is that of the clean CoNLL-U, with the hidden columns blank. */
export interface Dataset extends InputFile {
  sentences: number;
  words: number;
  labels: LabelCounts;
}

/** Resolves the paths under a key of the spec. Unlike `locate`, `find` throws if the file is missing. */
export interface SourceContext {
  find(key: string, file: string): string;
  locate(key: string, file: string): string;
  reading: TreebankOptions;
  onWarning?: (message: string) => void;
}

/** The keys that may name a ready model. */
const MODEL_KEYS = ["from", "model", "sourceModel", "targetModel"];

export class Inputs {
  /** Each dataset's CoNLL-U, by its hash. */
  readonly texts = new Map<string, Uint8Array[]>();
  /** The datasets, keyed by the paths that they were read from. */
  readonly datasets = new Map<string, Dataset>();
  readonly resources = new Map<string, InputFile>();
  private readonly loaded: LoadedSpec;
  private readonly reading: TreebankOptions;
  private readonly onWarning: SourceContext["onWarning"];

  constructor(loaded: LoadedSpec, reading: TreebankOptions, onWarning?: (message: string) => void) {
    this.loaded = loaded;
    this.reading = reading;
    this.onWarning = onWarning;
  }

  private find(at: SpecPath, file: string): string {
    const located = this.loaded.locate(at, file);
    const path = MODEL_KEYS.includes(String(at.at(-1))) ? modelPath(file, located) : located;
    if (path === STANDARD_STREAM || existsSync(path)) return path;
    throw this.loaded.mistakeAt(at, `there is no file ${path}; check the path`);
  }

  /** Finds and hashes a file that is not a treebank. */
  async resource(at: SpecPath, file: string): Promise<{ path: string; sha256: string }> {
    const path = this.find(at, file);
    const resource = this.resources.get(path) ?? { files: [file], sha256: await sha256OfFile(path) };
    this.resources.set(path, resource);
    return { path, sha256: resource.sha256 };
  }

  async dataset(at: SpecPath, written: Files): Promise<Dataset> {
    const files = [written].flat();
    const paths = files.map((file) => this.find(at, file));
    const key = JSON.stringify(paths);
    const dataset = this.datasets.get(key) ?? {
      files,
      ...(await this.read(readTreebank(paths, this.reading))),
    };
    if (dataset.sentences === 0)
      throw this.loaded.mistakeAt(
        at,
        `${files.join(", ")} has no trees; give a treebank with heads and labels`,
      );
    this.datasets.set(key, dataset);
    return dataset;
  }

  /** A dataset whose trees are made rather than read. `origin` is its name in the report. */
  async made(
    at: SpecPath,
    origin: string,
    make: (context: SourceContext) => Promise<Sentences> | Sentences,
  ): Promise<Dataset> {
    const find = (key: string, file: string): string => this.find([...at, key], file);
    const locate = (key: string, file: string): string => this.loaded.locate([...at, key], file);
    try {
      const dataset = {
        files: [origin],
        ...(await this.read(await make({ find, locate, reading: this.reading, onWarning: this.onWarning }))),
      };
      if (dataset.sentences === 0) throw new UsageError("this gives no trees");
      this.datasets.set(dataset.sha256, dataset);
      return dataset;
    } catch (error) {
      throw error instanceof UsageError ? this.loaded.mistakeAt(at, error.content) : error;
    }
  }

  /** Leaves out sentences without any head, so that a size counts trees. */
  private async read(source: Sentences): Promise<Omit<Dataset, "files">> {
    const { hide = [] } = this.loaded.spec;
    const [hash, labels] = [createHash("sha256"), new HeadTagCounter()];
    const text: Uint8Array[] = [];
    let [sentences, words, batch] = [0, 0, ""];
    function flush(): void {
      text.push(Buffer.from(batch));
      hash.update(text[text.length - 1]);
      batch = "";
    }
    for await (const sentence of source) {
      if (sentence.words.every(({ head }) => head === null)) continue;
      for (const word of sentence.words) for (const column of hide) word[column] = BLANK;
      labels.add(sentence);
      sentences++;
      words += sentence.words.length;
      batch += formatSentence(sentence);
      if (batch.length >= 2 ** 16) flush();
    }
    flush();
    const sha256 = hash.digest("hex");
    this.texts.set(sha256, text);
    return { sha256, sentences, words, labels: labels.toCounts() };
  }
}
