/** What a page and the worker of its model say to each other. */
import type { Sentence } from "../../../data/conll/sentence.js";
import type { OnDownload } from "../../../data/files/download-progress.js";
import type { ParseOptions } from "../model/model.js";
import type { ModelInfo } from "../model/stages.js";
import type { TokenizeOptions } from "../model/text-input.js";

export type Call =
  | { kind: "load"; source: string | Uint8Array; isCached: boolean }
  | { kind: "parse"; input: string | Sentence[]; options: TokenizeOptions & ParseOptions };

/** A call gets any number of the first three kinds of reply, and then one of the last two. */
export type Reply =
  | { kind: "download"; progress: Parameters<OnDownload>[0] }
  | { kind: "sentences"; sentences: Sentence[]; done: number }
  | { kind: "warning"; message: string }
  | { kind: "done"; info?: ModelInfo }
  | { kind: "error"; error: unknown };
