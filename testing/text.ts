/** Helpers for tests on raw text. */
import type { Sentence } from "../data/conll/sentence.js";
import { Validator } from "../data/conll/validation/validator.js";
import { formatSentence } from "../data/conll/writer.js";

/** The sentences' `# text` comments, in one paragraph. */
export function runningText(sentences: Sentence[]): string {
  return sentences
    .flatMap(({ comments }) => comments.flatMap((line) => /^# text = (.*)/.exec(line)?.[1] ?? []))
    .join(" ");
}

export function formsOf(sentences: Sentence[]): string[] {
  return sentences.map(({ words }) => words.map(({ form }) => form).join("|"));
}

/** The names of the checks that the sentences fail, at UD's level 2. */
export async function failedChecks(sentences: Sentence[]): Promise<string[]> {
  const bytes = new TextEncoder().encode(sentences.map(formatSentence).join(""));
  const checks: string[] = [];
  for await (const { check } of new Validator().findings([bytes], "output")) checks.push(check);
  return checks;
}
