/** What the user can do, each with its key. The keyboard, the buttons and the help all come from these tables. */
import { runsRightToLeft } from "../../../data/drawing/arc-layout.js";
import { isDoubtful } from "../../../data/drawing/picture.js";
import type { Editor } from "./editor.js";

export interface Action {
  /** The keys, as `keyOf` names them. The first is the one that is shown. */
  keys: string[];
  title: string;
  run(editor: Editor): void;
}

/** Puts the cursor in a field of the page. */
export function focus(id: string): void {
  const field = document.getElementById(id) as HTMLInputElement | null;
  field?.focus();
  field?.select?.();
}

const field = (keys: string, title: string, id: string): Action => ({
  keys: [keys],
  title,
  run: () => focus(id),
});
const clicking = (keys: string, title: string, id: string): Action => ({
  keys: [keys],
  title,
  run: () => document.getElementById(id)?.click(),
});

function step(editor: Editor, rightward: number): void {
  const isMirrored = runsRightToLeft(editor.sentence.words.map(({ form }) => form));
  editor.select(editor.selected + (isMirrored ? -rightward : rightward));
}

function selectDoubtful(editor: Editor): void {
  const doubtful = editor.sentence.words.filter(isDoubtful);
  const next = doubtful.find(({ id }) => id > editor.selected) ?? doubtful[0];
  if (next) editor.select(next.id);
}

export const MOVING = {
  left: { keys: ["ArrowLeft"], title: "Word to the left", run: (editor) => step(editor, -1) },
  right: { keys: ["ArrowRight"], title: "Word to the right", run: (editor) => step(editor, 1) },
  up: {
    keys: ["ArrowUp"],
    title: "Its head",
    run: (editor) => editor.select(editor.sentence.words[editor.selected - 1].head || editor.selected),
  },
  doubtful: { keys: ["d"], title: "Next doubtful word", run: selectDoubtful },
  previous: { keys: ["PageUp", ","], title: "Previous sentence", run: (editor) => editor.move(-1) },
  next: { keys: ["PageDown", "."], title: "Next sentence", run: (editor) => editor.move(1) },
  search: clicking("/", "Search", "tab-Search"),
  help: clicking("?", "These keys", "help-button"),
} satisfies Record<string, Action>;

export const CORRECTING = {
  head: field("h", "Head", "field-head"),
  root: {
    keys: ["r"],
    title: "Make it the root",
    run: (editor) => editor.edit({ kind: "attach", word: editor.selected, head: 0 }),
  },
  deprel: field("l", "Label", "field-deprel"),
  upos: field("t", "Tag", "field-upos"),
  feats: field("f", "Features", "field-feats"),
  lemma: field("e", "Lemma", "field-lemma"),
  gloss: field("g", "Gloss", "field-gloss"),
  form: field("w", "Word", "field-form"),
  release: {
    keys: ["Delete", "Ctrl+Backspace"],
    title: "Leave its arc to the model",
    run: (editor) => editor.edit({ kind: "attach", word: editor.selected, head: null }),
  },
} satisfies Record<string, Action>;

export const RESHAPING = {
  splitWord: clicking("s", "Split word", "split-button"),
  joinWords: {
    keys: ["j"],
    title: "Join with next word",
    run: (editor) => editor.edit({ kind: "join-words", word: editor.selected }),
  },
  group: {
    keys: ["m"],
    title: "Multiword token with next",
    run: (editor) => editor.edit({ kind: "group-words", word: editor.selected }),
  },
  dissolve: {
    keys: ["Shift+m"],
    title: "Dissolve token",
    run: (editor) => editor.edit({ kind: "dissolve-token", word: editor.selected }),
  },
  splitSentence: {
    keys: ["Shift+s"],
    title: "Start a sentence here",
    run: (editor) => editor.edit({ kind: "split-sentence", word: editor.selected }),
  },
  joinSentences: {
    keys: ["Shift+j"],
    title: "Join with next sentence",
    run: (editor) => editor.joinWithNext(),
  },
} satisfies Record<string, Action>;

export const DECIDING = {
  accept: { keys: ["Enter"], title: "Accept", run: (editor) => editor.finish("accepted") },
  skip: { keys: ["k"], title: "Skip", run: (editor) => editor.finish("skipped") },
  reopen: { keys: ["o"], title: "Reopen", run: (editor) => editor.edit({ kind: "status", status: "open" }) },
  note: field("n", "Note", "field-note"),
  parseAgain: {
    keys: ["Shift+p"],
    title: "Parse from scratch",
    run: (editor) => editor.edit({ kind: "parse-again" }),
  },
  undo: { keys: ["Ctrl+z", "u"], title: "Undo", run: (editor) => editor.undoOrRedo("undo") },
  redo: { keys: ["Ctrl+Shift+z", "Ctrl+y"], title: "Redo", run: (editor) => editor.undoOrRedo("redo") },
} satisfies Record<string, Action>;

export const ACTIONS: Record<string, Action[]> = {
  Move: Object.values(MOVING),
  "Correct the selected word": Object.values(CORRECTING),
  "Split and join": Object.values(RESHAPING),
  "The sentence": Object.values(DECIDING),
};

/** On a keyboard of another script, a letter's key goes by its place. */
export function keyOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const letter = /^[a-z]$/i.test(key)
    ? key
    : /^\P{ASCII}/u.test(key)
      ? /^Key([A-Z])$/.exec(code)?.[1]
      : undefined;
  const modifiers = [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && letter && "Shift"];
  return [...modifiers, letter?.toLowerCase() ?? key].filter(Boolean).join("+");
}

const SIGNS: Record<string, string> = { ArrowLeft: "←", ArrowRight: "→", ArrowUp: "↑" };

export const shownKey = ({ keys: [key] }: Action): string =>
  SIGNS[key] ?? key.replace(/\b[a-z]$/, (letter) => letter.toUpperCase());
