/** Writes CoNLL-U. A clean file that was read comes back byte for byte. */
import { InputError } from "../errors/errors.js";
import { quote } from "./faults.js";
import { BLANK, type Columns, type Place, type Sentence, type Word } from "./sentence.js";

const TEXT_COLUMNS = ["form", "lemma", "upos", "xpos", "feats", "deprel", "deps", "misc"] as const;

/** Replaces an empty cell with `_`. Throws for an empty FORM, and for a tab or line break in a cell. */
function withCheckedCells<Row extends Columns>(row: Row, name: () => string, { place }: Sentence): Row {
  // The reader lets a carriage return through in the middle of a cell, and what it read must be written.
  const breaks = place ? /[\t\n]/ : /[\t\n\r]/;
  let checked = row;
  for (const column of TEXT_COLUMNS) {
    const cell = row[column] ?? "";
    if (cell === BLANK || (cell !== "" && !breaks.test(cell))) continue;
    if (cell === "" && column !== "form") {
      checked = { ...checked, [column]: BLANK };
      continue;
    }
    const cause =
      cell === ""
        ? "is empty; write the word, or _"
        : `has a tab or a line break, in ${quote(cell)}; replace it`;
    throw unwritable(`the ${column.toUpperCase()} of ${name()} ${cause}`, place);
  }
  return checked;
}

function unwritable(message: string, place?: Place): InputError {
  return place ? InputError.at(place, message) : new InputError(message);
}

/** Formats a sentence as CoNLL-U, with the blank line that ends it. Throws if a cell or comment would break the format. */
export function formatSentence(sentence: Sentence): string {
  const { comments, words, multiwordTokens, emptyNodes, place } = sentence;
  const broken = comments.find((comment) => !comment.startsWith("#") || comment.includes("\n"));
  if (broken !== undefined)
    throw unwritable(`the comment ${quote(broken)} must be one line that starts with #`, place);
  return formatSoundSentences([
    {
      comments,
      words: words.map((word) => withCheckedCells(word, () => `word ${word.id}`, sentence)),
      multiwordTokens: multiwordTokens.map((token) =>
        withCheckedCells(token, () => `token ${token.first}-${token.last}`, sentence),
      ),
      emptyNodes: emptyNodes.map((node) =>
        withCheckedCells(node, () => `empty node ${node.after}.${node.index}`, sentence),
      ),
    },
  ]);
}

/** Formats sentences without checking their cells, which is faster. The cells must come from a reader or a model. */
export function formatSoundSentences(sentences: readonly Sentence[]): string {
  // One join makes far less garbage than a concatenation for each cell. A row's MISC and the next row's id share an
  // entry.
  const cells: string[] = [];
  let between = "";
  function row(id: number | string, head: number | string, columns: Columns): void {
    const { form, lemma, upos, xpos, feats, deprel, deps, misc } = columns;
    cells.push(between + id, form, lemma, upos, xpos, feats, `${head}`, deprel, deps);
    between = `${misc}\n`;
  }
  for (const { comments, words, multiwordTokens, emptyNodes } of sentences) {
    let nextToken = 0;
    let nextEmpty = 0;
    for (const comment of comments) between += `${comment}\n`;
    for (let written = 0; ; written++) {
      while (nextEmpty < emptyNodes.length && emptyNodes[nextEmpty].after === written) {
        const node = emptyNodes[nextEmpty++];
        row(`${node.after}.${node.index}`, node.head, node);
      }
      if (written === words.length) break;
      const word = words[written];
      if (nextToken < multiwordTokens.length && multiwordTokens[nextToken].first === word.id) {
        const token = multiwordTokens[nextToken++];
        row(`${token.first}-${token.last}`, token.head, token);
      }
      row(word.id, word.head ?? word.writtenHead ?? BLANK, word);
    }
    between += "\n";
  }
  cells.push(between);
  return cells.join("\t");
}

/** The line on which a word was read, if its sentence came from a file. */
export function lineOf(sentence: Sentence, word: Word): number | undefined {
  if (sentence.place?.line === undefined) return undefined;
  const tokens = sentence.multiwordTokens.filter((token) => token.first <= word.id).length;
  const emptyNodes = sentence.emptyNodes.filter((node) => node.after < word.id).length;
  return sentence.place.line + sentence.comments.length + tokens + emptyNodes + word.id - 1;
}
