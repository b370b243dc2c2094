/** Splits and joins sentences. */
import { withAttribute } from "../conll/attributes.js";
import { commentOf, opensDocument, splitComment, withComment } from "../conll/comments.js";
import type { Sentence } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";
import { opensParagraph } from "../text/surface.js";
import { displaced } from "./arc-edits.js";
import { arcsOf, withArcs } from "./enhanced-graph.js";
import { renumbered } from "./renumbering.js";
import { CORRECTIONS, STATUS } from "./status.js";
import { tokenOf } from "./token-edits.js";

/** Returns some words as a sentence. Of those whose head is outside, the highest becomes the root, and takes the others. */
function partOf(sentence: Sentence, first: number, last: number): Sentence {
  const isInside = (id: number): boolean => first <= id && id <= last;
  function depthOf(id: number): number {
    let depth = 0;
    for (let above = sentence.words[id - 1].head; above; above = sentence.words[above - 1].head) depth++;
    return depth;
  }
  const own = sentence.words.slice(first - 1, last);
  const [root, ...others] = own
    .filter(({ head }) => head !== null && !isInside(head))
    .sort((a, b) => depthOf(a.id) - depthOf(b.id));
  return renumbered({
    ...sentence,
    words: own.map((word) => {
      if (word === root) return word.head === 0 ? word : displaced(word, 0);
      return others.includes(word) ? displaced(word, root.id) : word;
    }),
    multiwordTokens: sentence.multiwordTokens.filter((token) => isInside(token.first)),
    emptyNodes: sentence.emptyNodes.filter(({ after }) => isInside(Math.max(1, after))),
  });
}

/** Starts a new sentence at a word. The first keeps all comments, and the second gets a text and an id like the first's. */
export function splitSentence(sentence: Sentence, id: number): [Sentence, Sentence] {
  if (id === 1) throw new InputError("the sentence already starts at this word");
  if ((tokenOf(sentence, id)?.first ?? id) !== id)
    throw new InputError("a sentence cannot start inside a multiword token");
  const comments = sentence.comments.filter((line) => /^(sent_id|text)$/.test(splitComment(line)?.[0] ?? ""));
  return [partOf(sentence, 1, id - 1), { ...partOf(sentence, id, sentence.words.length), comments }];
}

/** Comments of the same name, such as two translations, are joined if they differ. */
function withCommentsOf(second: Sentence, first: Sentence): Sentence {
  let sentence = first;
  for (const line of second.comments) {
    const [name = "", value] = splitComment(line) ?? [];
    const own = commentOf(sentence, name);
    if (
      [STATUS, CORRECTIONS].includes(name) ||
      /^#\s*newpar\b/.test(line) ||
      sentence.comments.includes(line)
    )
      continue;
    if (own === undefined) sentence = { ...sentence, comments: [...sentence.comments, line] };
    else if (!/^(sent|parallel)_id$/.test(name)) sentence = withComment(sentence, name, `${own} ${value}`);
  }
  return sentence;
}

/** The second sentence's root goes under the first's, until the model has parsed. */
export function joinSentences(first: Sentence, next: Sentence): Sentence {
  if (opensDocument(next))
    throw new InputError("the next sentence starts a new document, so it cannot be joined to this one");
  const size = first.words.length;
  const second = renumbered(next, {
    first: size + 1,
    earlierEmptyNodes: first.emptyNodes.filter(({ after }) => after === size).length,
  });
  const root = first.words.find(({ head }) => head === 0)?.id ?? null;
  const words = second.words.map((word) =>
    word.head === 0
      ? withArcs(
          displaced(word, root),
          arcsOf(word).filter(({ head }) => head !== "0"),
        )
      : word,
  );
  // A paragraph that now starts inside the sentence is marked on its first token.
  const opening: object = tokenOf(second, size + 1) ?? words[0];
  const marked = <Row extends { misc: string }>(row: Row): Row =>
    row === opening && opensParagraph(next)
      ? { ...row, misc: withAttribute(row.misc, "NewPar", "Yes") }
      : row;
  return withCommentsOf(next, {
    ...first,
    words: [...first.words, ...words.map(marked)],
    multiwordTokens: [...first.multiwordTokens, ...second.multiwordTokens.map(marked)],
    emptyNodes: [...first.emptyNodes, ...second.emptyNodes],
  });
}
