/** What every reader of interlinear text yields, before it becomes a sentence of CoNLL-U. */
import type { Source, SourceOptions } from "../markup/source.js";
import type { NamedTiers } from "./options.js";

export interface GlossedWord {
  /** The word as it is written. Without it, the form is taken from the text or from `segmentation`. */
  form?: string;
  /** The morphemes, joined by `-` or `=`. */
  segmentation?: string;
  /** The morphemes' glosses, joined like the morphemes. */
  morphemeGloss?: string;
  /** The gloss of the whole word. */
  gloss?: string;
  partOfSpeech?: string;
}

export interface Translation {
  text: string;
  lang?: string;
}

/** A line whose items do not match those of the line that it annotates. */
export interface Mismatch {
  line: number;
  /** The cause, and what became of the line. */
  message: string;
  /** The line's glosses, if no word got them. */
  glosses?: string;
}

export interface Example {
  line: number;
  /** The file that holds the example, if it is not the one that the reader was given. */
  path?: string;
  id?: string;
  /** The name of the text to which the example belongs. */
  document?: string;
  /** The example as running text, which supplies punctuation and spaces. */
  text?: string;
  words: GlossedWord[];
  translations: Translation[];
  mismatches: Mismatch[];
  /** Further comments, by their names. */
  comments?: Record<string, string | undefined>;
}

export interface ReaderOptions extends SourceOptions {
  named: NamedTiers;
}

export type ExampleReader = (source: Source, options: ReaderOptions) => AsyncIterable<Example>;

/** A line of an example, with its number in the file. */
export interface TierLine {
  text: string;
  line: number;
}
