/**
 * Tells the model's cells from the user's. `Guessed` in MISC lists a word's cells that the model filled, and may fill
 * again. Every other cell is the user's, whether it was typed in the page or came with the file.
 */
import { attributeOf, withAttribute } from "../conll/attributes.js";
import { BLANK, type Sentence, type Word, withoutTrees } from "../conll/sentence.js";
import { withDepsInStep } from "./enhanced-graph.js";

export const TAG_CELLS = ["lemma", "upos", "xpos", "feats"] as const;
export const ARC_CELLS = ["head", "deprel"] as const;
export const CELLS = [...TAG_CELLS, ...ARC_CELLS] as const;
export type Cell = (typeof CELLS)[number];

const GUESSED = "Guessed";
const CONFIDENCE = "Confidence";
/** The attributes of MISC that last only until the sentence is accepted. */
export const MARKS = [GUESSED, CONFIDENCE];

export function guessedCells({ misc }: Word): Cell[] {
  const names = attributeOf(misc, GUESSED)?.split(",");
  return names ? CELLS.filter((cell) => names.includes(cell)) : [];
}

export const hasGuesses = ({ words }: Sentence): boolean =>
  words.some((word) => guessedCells(word).length > 0);

function withGuessed(word: Word, isGuessed: (cell: Cell) => boolean): Word {
  return { ...word, misc: withAttribute(word.misc, GUESSED, CELLS.filter(isGuessed).join(",") || BLANK) };
}

/** Makes cells the user's. The model's confidence in the arc goes once that has changed hands. */
export function fixed(word: Word, cells: readonly Cell[]): Word {
  const guessed = guessedCells(word);
  const misc = cells.includes("head") ? withAttribute(word.misc, CONFIDENCE, BLANK) : word.misc;
  return withGuessed({ ...word, misc }, (cell) => guessed.includes(cell) && !cells.includes(cell));
}

/** Leaves cells to the model. They keep their values until it parses. */
export function leftToModel(word: Word, cells: readonly Cell[]): Word {
  const guessed = guessedCells(word);
  return withGuessed(word, (cell) => guessed.includes(cell) || cells.includes(cell));
}

const isBlank = (word: Word, cell: Cell): boolean => word[cell] === BLANK || word[cell] === null;

/** A word that has its tag may well have no features or lemma, so those are not open for being blank. */
function openCells(word: Word): Cell[] {
  const guessed = guessedCells(word);
  const mayFill = (cell: Cell): boolean => cell === "head" || cell === "deprel" || word.upos === BLANK;
  return CELLS.filter((cell) => guessed.includes(cell) || (isBlank(word, cell) && mayFill(cell)));
}

export const hasOpenCells = ({ words }: Sentence): boolean =>
  words.some((word) => openCells(word).length > 0);

/** Returns what the model is to be given: the user's cells alone. */
export function withoutGuesses(sentence: Sentence): Sentence {
  const words = sentence.words.map((word): Word => {
    const blanks = openCells(word).map((cell) => [cell, cell === "head" ? null : BLANK]);
    return { ...word, ...Object.fromEntries(blanks), deps: BLANK };
  });
  return { ...withoutTrees(sentence), words };
}

/** Fills the open cells from the model's analysis of `withoutGuesses`, and no others. */
export function withGuesses(sentence: Sentence, parsed: Sentence): Sentence {
  const words = sentence.words.map((word, i): Word => {
    const [open, guess] = [openCells(word), parsed.words[i]];
    // A model adds nothing to a word whose tag is given, so such a word keeps its earlier guesses.
    const filled = open.filter(
      (cell) => !isBlank(guess, cell) || (open.includes("upos") && guess.upos !== BLANK),
    );
    const result: Word = { ...word, ...Object.fromEntries(filled.map((cell) => [cell, guess[cell]])) };
    if (ARC_CELLS.some((cell) => open.includes(cell)))
      result.misc = withAttribute(result.misc, CONFIDENCE, attributeOf(guess.misc, CONFIDENCE) ?? BLANK);
    return leftToModel(result, filled);
  });
  return withDepsInStep(sentence, { ...sentence, words });
}
