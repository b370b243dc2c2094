/** The values of UDPipe's `output` parameter. */
import type { Sentence } from "../../data/conll/sentence.js";
import { formatSentence } from "../../data/conll/writer.js";
import { checkChoice } from "../../data/errors/errors.js";
import { hasSpaceAfter, opensParagraph, surfaceTokens, textOf } from "../../data/text/surface.js";
import { namesIn } from "./protocol.js";

const FORMATS: Record<string, (sentence: Sentence) => string> = {
  conllu: formatSentence,
  horizontal: ({ words }) => `${words.map(({ form }) => form.replaceAll(" ", "\u00a0")).join(" ")}\n`,
  vertical: ({ words }) => `${words.map(({ form }) => `${form}\n`).join("")}\n`,
  plaintext: textOf,
};

function asLine(sentence: Sentence): string {
  const text = surfaceTokens(sentence).map((token) => token.form + (hasSpaceAfter(token) ? " " : ""));
  return `${text.join("").trimEnd()}\n`;
}

/** Formats CoNLL-U version 1 as UDPipe does, with no empty nodes, and no spaces in forms and lemmas. */
function asVersion1(sentence: Sentence): string {
  const unspaced = <Row extends { form: string; lemma: string }>(row: Row): Row => ({
    ...row,
    form: row.form.replaceAll(" ", "_"),
    lemma: row.lemma.replaceAll(" ", "_"),
  });
  const [words, multiwordTokens] = [sentence.words.map(unspaced), sentence.multiwordTokens.map(unspaced)];
  return formatSentence({ ...sentence, words, multiwordTokens, emptyNodes: [] });
}

/** `index` is the sentence's place in the output. */
export function formatterOf(output: string | undefined): (sentence: Sentence, index: number) => string {
  const [name, ...options] = namesIn(output || "conllu");
  checkChoice("output", name, Object.keys(FORMATS));
  if (name === "conllu" && options.includes("v1") && !options.includes("v2")) return asVersion1;
  const isLine = name === "plaintext" && options.includes("normalized_spaces");
  const marksParagraphs = isLine || (/^(horizontal|vertical)$/.test(name) && options.includes("paragraphs"));
  return (sentence, index) =>
    (marksParagraphs && index > 0 && opensParagraph(sentence) ? "\n" : "") +
    (isLine ? asLine : FORMATS[name])(sentence);
}
