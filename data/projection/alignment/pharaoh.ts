/** The Pharaoh format: a line for each pair, with links such as `0-2`. In gold files, `0?2` or `0p2` is merely possible. */

import { quote } from "../../conll/faults.js";
import type { Place } from "../../conll/sentence.js";
import { InputError } from "../../errors/errors.js";
import { flag, type Message, msg } from "../../errors/message.js";
import { sendWarning } from "../../errors/warnings.js";
import { displayName, openBytes } from "../../files/input.js";
import { numberedLines } from "../../files/lines.js";
import type { SentencePair } from "../parallel-text.js";
import { distinct, type Link } from "./links.js";

export interface LinkLine {
  sure: Link[];
  /** The possible links, which include the sure ones. */
  possible: Link[];
  place: Place;
  /** Advice for error messages. Set while the file looks as if it counted from 1. */
  advice?: Message;
}

export function formatLinks(links: readonly Link[]): string {
  return links.map(([source, target]) => `${source}-${target}`).join(" ");
}

export interface LinkFileOptions {
  isOneBased?: boolean;
  /** The name of the option that sets `isOneBased`, for messages. */
  oneBasedOption: string;
  onWarning?: (message: string) => void;
}

/** With this many links, a file that counts from 0 would surely have a link to word 0. */
const MIN_LINKS_TO_JUDGE_BASE = 10;

function parseLine(line: string, place: Place, { isOneBased, oneBasedOption }: LinkFileOptions): LinkLine {
  const [sure, possible]: Link[][] = [[], []];
  // The links may follow the two sentences and their ids, as a column.
  const columns = line.split(/\t|\|\|\|/);
  const hasSentences = columns.length > 2 && /[^\d\s?p-]/.test(line);
  const holdsLinks = (cell: string): boolean =>
    /^\s*\d+[-?p]\d+(\s|$)/.test(cell) && !/[^\d\s?p-]/.test(cell);
  const column = hasSentences
    ? (columns.slice(2).find(holdsLinks) ?? (columns.slice(2).includes("") ? "" : columns[2]))
    : line;
  for (const text of column.match(/\S+/g) ?? []) {
    const [, source, kind, target] = /^(\d+)([-?p])(\d+)$/.exec(text) ?? [];
    if (kind === undefined)
      throw InputError.at(
        place,
        `${quote(text)} is not a link; write the positions of two words, from 0, as in 0-2`,
      );
    const link = [source, target].map((index) => Number(index) - Number(Boolean(isOneBased))) as Link;
    if (link.includes(-1))
      throw InputError.at(place, msg`the link ${text} counts from 0; leave out ${flag(oneBasedOption)}`);
    for (const links of kind === "-" ? [sure, possible] : [possible]) links.push(link);
  }
  return { sure: distinct(sure), possible: distinct(possible), place };
}

export async function* readLinks(
  path: string,
  options: LinkFileOptions,
): AsyncGenerator<LinkLine, undefined> {
  const file = displayName(path);
  const advice = msg`if its links count from 1, give ${flag(options.oneBasedOption)}`;
  let [links, mayCountFromOne] = [0, !options.isOneBased];
  for await (const [text, line] of numberedLines(openBytes(path), file)) {
    const parsed = parseLine(text, { file, line }, options);
    links += parsed.possible.length;
    mayCountFromOne &&= !parsed.possible.some((link) => link.includes(0));
    yield { ...parsed, advice: mayCountFromOne ? advice : undefined };
  }
  if (mayCountFromOne && links >= MIN_LINKS_TO_JUDGE_BASE)
    sendWarning(options.onWarning, msg`${file} has no link to a word 0; ${advice}`);
}

/** Throws if a link is out of range for its pair. `number` counts the pairs from 1. */
export function checkRange(
  { possible, place, advice = "links count from 0, with the source first" }: LinkLine,
  { source, target }: SentencePair,
  number: number,
): void {
  const stray = possible.find(([i, j]) => i >= source.words.length || j >= target.words.length);
  if (!stray) return;
  throw InputError.at(
    place,
    msg`the link ${formatLinks([stray])} is out of range for pair ${number}, which has ${source.words.length} and ${target.words.length} words; ${advice}`,
  );
}

/** Throws if links remain after the last pair. Blank lines are allowed. */
export async function checkEnded(
  lines: Iterable<LinkLine> | AsyncIterable<LinkLine>,
  pairs: number,
): Promise<void> {
  for await (const { possible, place } of lines) {
    if (possible.length > 0)
      throw InputError.at(
        place,
        `there are links for pair ${place.line}, but the text ends after pair ${pairs}`,
      );
  }
}
