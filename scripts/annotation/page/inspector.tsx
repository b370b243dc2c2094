/** The fields of the selected word, and the ways to split and join it. */

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { type FieldName, ownMisc } from "../../../data/annotation/cell-edits.js";
import { type Cell, guessedCells } from "../../../data/annotation/guesses.js";
import { tokenOf } from "../../../data/annotation/token-edits.js";
import { itemsOf } from "../../../data/conll/attributes.js";
import { BLANK, type Sentence } from "../../../data/conll/sentence.js";
import { glossOf } from "../../../data/drawing/picture.js";
import type { Inventory } from "../protocol.js";
import { ActionButton } from "./action-button.js";
import { CORRECTING, RESHAPING, shownKey } from "./actions.js";
import { type Choice, choicesFor } from "./completion.js";
import type { Editor } from "./editor.js";
import { Field } from "./field.js";

interface Props {
  editor: Editor;
  sentence: Sentence;
  onCandidate(head: number | undefined): void;
}

const orEmpty = (cell: string): string => (cell === BLANK ? "" : cell);

/** What the sentence itself has may be newer than the inventory. */
function choicesOf(inventory: Inventory, { words }: Sentence): Record<string, Choice[]> {
  return Object.fromEntries(
    (Object.keys(inventory) as (keyof Inventory)[]).map((column) => {
      const own = words.flatMap((word) =>
        column === "feats" ? itemsOf(word.feats) : orEmpty(word[column]) || [],
      );
      return [column, Array.from(new Set([...inventory[column], ...own]), (value) => ({ value }))];
    }),
  );
}

export function Inspector({ editor, sentence, onCandidate }: Props): JSX.Element {
  const { inventory } = editor.overview;
  const word = sentence.words[editor.selected - 1];
  const { id, head } = word;
  const [guessed, token] = [guessedCells(word), tokenOf(sentence, id)];
  const [isSplitting, setIsSplitting] = useState(false);
  const choices = useMemo(() => choicesOf(inventory, sentence), [inventory, sentence]);
  const heads = useMemo(
    () => [
      { value: "0", detail: "root" },
      ...sentence.words.map((other) => ({ value: String(other.id), detail: other.form })),
    ],
    [sentence],
  );
  useLayoutEffect(() => document.getElementById("field-split")?.focus(), [isSplitting]);

  function attach(text: string): boolean {
    const [named] = /^\s*\d+\s/.test(text) ? [{ value: text.trim().split(" ")[0] }] : choicesFor(text, heads);
    if (text.trim() === "" || named)
      return editor.edit({ kind: "attach", word: id, head: text.trim() === "" ? null : Number(named.value) });
    editor.tell("Give the head's number or its first letters, or 0 for the root.");
    return false;
  }

  function field(name: FieldName, title: string, value: string): JSX.Element {
    return (
      <Field
        editor={editor}
        {...{ name, title, value }}
        shortcut={name in CORRECTING ? shownKey(CORRECTING[name as keyof typeof CORRECTING]) : undefined}
        isGuessed={guessed.includes(name as Cell)}
        choices={choices[name]}
        isOpenEnded={name === "lemma" || name === "xpos"}
        isList={name === "feats"}
        onCommit={(text) => editor.edit({ kind: "set", word: id, field: name, text })}
      />
    );
  }

  return (
    <section class="inspector" aria-label="The selected word">
      <div class="fields">
        {field("form", `Word ${id}`, word.form)}
        <Field
          editor={editor}
          name="head"
          title="Head"
          shortcut={shownKey(CORRECTING.head)}
          value={head === null ? "" : `${head} ${sentence.words[head - 1]?.form ?? "root"}`}
          isGuessed={guessed.includes("head")}
          choices={heads}
          onCommit={attach}
          onHighlight={(value) => onCandidate(value === undefined ? undefined : Number(value))}
        />
        {field("deprel", "Label", orEmpty(word.deprel))}
        {field("upos", "Tag", orEmpty(word.upos))}
        {field("lemma", "Lemma", orEmpty(word.lemma))}
        {field("gloss", "Gloss", glossOf(word))}
        {field("feats", "Features", orEmpty(word.feats))}
        {field("xpos", "XPOS", orEmpty(word.xpos))}
        {field("misc", "MISC", ownMisc(word))}
        {token && (
          <Field
            editor={editor}
            name="token"
            title="Multiword token"
            value={token.form}
            onCommit={(text) => editor.edit({ kind: "set-token", word: id, text })}
          />
        )}
      </div>
      <div class="buttons quiet">
        {isSplitting ? (
          <Field
            editor={editor}
            name="split"
            title="Put spaces between the new words. If they do not spell the old one, that becomes a multiword token."
            value={word.form}
            onCommit={(text) => editor.edit({ kind: "split-word", word: id, text })}
            onLeave={() => setIsSplitting(false)}
          />
        ) : (
          <>
            <button type="button" id="split-button" onClick={() => setIsSplitting(true)}>
              {RESHAPING.splitWord.title} <kbd>{shownKey(RESHAPING.splitWord)}</kbd>
            </button>
            {[
              RESHAPING.joinWords,
              token ? RESHAPING.dissolve : RESHAPING.group,
              RESHAPING.splitSentence,
              RESHAPING.joinSentences,
            ].map((action) => (
              <ActionButton key={action.title} editor={editor} action={action} />
            ))}
          </>
        )}
      </div>
    </section>
  );
}
