/** Writes CoNLL-U. A clean file that was read comes back byte for byte. */
import { BLANK, type Columns, type Sentence, type Word } from "./sentence.js";

function row(id: number | string, head: number | string, columns: Columns): string {
  const { form, lemma, upos, xpos, feats, deprel, deps, misc } = columns;
  return `${id}\t${form}\t${lemma}\t${upos}\t${xpos}\t${feats}\t${head}\t${deprel}\t${deps}\t${misc}\n`;
}

/** The sentence's lines, with the blank one that ends it. */
export function formatSentence({ comments, words, multiwordTokens, emptyNodes }: Sentence): string {
  let text = "";
  let nextToken = 0;
  let nextEmpty = 0;
  for (const comment of comments) text += `${comment}\n`;
  for (let written = 0; ; written++) {
    while (nextEmpty < emptyNodes.length && emptyNodes[nextEmpty].after === written) {
      const node = emptyNodes[nextEmpty++];
      text += row(`${node.after}.${node.index}`, node.head, node);
    }
    if (written === words.length) return `${text}\n`;
    const word = words[written];
    if (nextToken < multiwordTokens.length && multiwordTokens[nextToken].first === word.id) {
      const token = multiwordTokens[nextToken++];
      text += row(`${token.first}-${token.last}`, token.head, token);
    }
    text += row(word.id, word.head ?? BLANK, word);
  }
}

/** The line on which a word was read, if its sentence came from a file. */
export function lineOf(sentence: Sentence, word: Word): number | undefined {
  if (sentence.place?.line === undefined) return undefined;
  const tokens = sentence.multiwordTokens.filter((token) => token.first <= word.id).length;
  const emptyNodes = sentence.emptyNodes.filter((node) => node.after < word.id).length;
  return sentence.place.line + sentence.comments.length + tokens + emptyNodes + word.id - 1;
}
