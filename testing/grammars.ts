import type { Sentence } from "../data/conll/sentence.js";
import { writeTreebank } from "../data/files/treebank.js";
import { validate } from "../data/files/validation.js";

/** A sentence's arcs, as in `the>2:det cat>0:root`. */
export function arcsOf({ words }: Sentence): string {
  return words.map(({ form, head, deprel }) => `${form}>${head}:${deprel}`).join(" ");
}

/** Writes the sentences to `path`, and returns the validator's findings at level 2. */
export async function findingsIn(sentences: Iterable<Sentence>, path: string) {
  await writeTreebank(path, sentences);
  const findings = [];
  for await (const finding of validate(path)) findings.push(finding);
  return findings;
}
