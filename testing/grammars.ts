import type { Sentence } from "../data/conll/sentence.js";
import { writeTreebank } from "../data/files/treebank.js";
import { validate } from "../data/files/validation.js";

/** As in `the>2:det cat>0:root`. */
export function arcsOf({ words }: Sentence): string {
  return words.map(({ form, head, deprel }) => `${form}>${head}:${deprel}`).join(" ");
}

/** What the validator says at level 2, of the sentences as written to `path`. */
export async function findingsIn(sentences: Iterable<Sentence>, path: string) {
  await writeTreebank(path, sentences);
  const findings = [];
  for await (const finding of validate(path)) findings.push(finding);
  return findings;
}
