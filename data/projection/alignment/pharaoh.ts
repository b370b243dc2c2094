/** The Pharaoh format: a line for each pair, with links such as `0-2`. In gold files, `0?2` or `0p2` is merely possible. */

import { quote } from "../../conll/faults.js";
import type { Place } from "../../conll/sentence.js";
import { InputError } from "../../errors/errors.js";
import { displayName, openBytes } from "../../files/input.js";
import { numberedLines } from "../../files/lines.js";
import type { SentencePair } from "../parallel-text.js";
import { distinct, type Link } from "./links.js";

export interface LinkLine {
  sure: Link[];
  /** The sure ones too. */
  possible: Link[];
  place: Place;
}

export function formatLinks(links: readonly Link[]): string {
  return links.map(([source, target]) => `${source}-${target}`).join(" ");
}

function parseLine(line: string, place: Place): LinkLine {
  const [sure, possible]: Link[][] = [[], []];
  // The links may follow the two sentences, as a third column.
  const columns = line.split(/\t|\|\|\|/);
  const hasSentences = columns.length > 2 && /[^\d\s?p-]/.test(columns[0] + columns[1]);
  for (const text of (hasSentences ? columns[2] : line).match(/\S+/g) ?? []) {
    const [, source, kind, target] = /^(\d+)([-?p])(\d+)$/.exec(text) ?? [];
    if (kind === undefined)
      throw InputError.at(
        place,
        `${quote(text)} is no link; write the places of two words, from 0, as in 0-2`,
      );
    for (const links of kind === "-" ? [sure, possible] : [possible])
      links.push([Number(source), Number(target)]);
  }
  return { sure: distinct(sure), possible: distinct(possible), place };
}

export async function* readLinks(path: string): AsyncGenerator<LinkLine, undefined> {
  const file = displayName(path);
  for await (const [text, line] of numberedLines(openBytes(path), file))
    yield parseLine(text, { file, line });
}

/** `number` counts the pairs from 1. */
export function checkRange(
  { possible, place }: LinkLine,
  { source, target }: SentencePair,
  number: number,
): void {
  const stray = possible.find(([i, j]) => i >= source.words.length || j >= target.words.length);
  if (!stray) return;
  throw InputError.at(
    place,
    `the link ${formatLinks([stray])} is out of range for pair ${number}, which has ${source.words.length} and ${target.words.length} words; links count from 0, with the source first`,
  );
}

/** For what is left when the pairs have ended. Blank lines do no harm. */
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
