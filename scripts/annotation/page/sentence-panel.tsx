/** The sentence that is being corrected. */
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { hasGuesses } from "../../../data/annotation/guesses.js";
import { problemsIn } from "../../../data/annotation/problems.js";
import { NOTE, statusOf } from "../../../data/annotation/status.js";
import { commentOf, translationsOf } from "../../../data/conll/comments.js";
import { sentenceIdOf } from "../../../data/conll/sentence.js";
import { runsRightToLeft } from "../../../data/drawing/arc-layout.js";
import { captionOf } from "../../../data/drawing/picture.js";
import { ActionButton } from "./action-button.js";
import { DECIDING, focus, MOVING, shownKey } from "./actions.js";
import type { Editor } from "./editor.js";
import { Field } from "./field.js";
import { Inspector } from "./inspector.js";
import { Tree } from "./tree.js";

export function SentencePanel({ editor }: { editor: Editor }): JSX.Element {
  const { sentence, index, progress } = editor;
  const [candidate, setCandidate] = useState<number>();
  const status = statusOf(sentence);
  const problems = useMemo(() => problemsIn(sentence, editor.overview.scheme), [sentence, editor.overview]);
  const direction = runsRightToLeft(sentence.words.map(({ form }) => form)) ? "rtl" : "ltr";

  function goTo(input: HTMLInputElement): void {
    editor.goTo(Math.min(progress.sentences, Math.max(1, Math.round(input.valueAsNumber || 1))) - 1);
    focus("tree");
  }

  return (
    <main>
      <div class="place">
        <ActionButton editor={editor} action={MOVING.previous} sign="‹" isDisabled={index === 0} />
        <label>
          Sentence{" "}
          <input
            key={index}
            type="number"
            min="1"
            max={progress.sentences}
            defaultValue={index + 1}
            onChange={(event) => goTo(event.currentTarget)}
          />{" "}
          of {progress.sentences.toLocaleString("en")}
        </label>
        <ActionButton
          editor={editor}
          action={MOVING.next}
          sign="›"
          isDisabled={index + 1 >= progress.sentences}
        />
        <bdi class="faint id">{sentenceIdOf(sentence)}</bdi>
        {status !== "open" && <span class={`badge ${status}`}>{status}</span>}
        {status === "open" && !hasGuesses(sentence) && (
          <span class="faint">The model leaves this tree alone, as it is all yours.</span>
        )}
      </div>
      <div class="caption">
        <p class="text" dir={direction}>
          {captionOf({ sentence }).text}
        </p>
        {translationsOf(sentence).map((line) => (
          <p key={line} class="translation" dir={direction}>
            <bdi>‘{line}’</bdi>
          </p>
        ))}
      </div>
      <Tree
        editor={editor}
        sentence={sentence}
        faulty={new Set(problems.map(({ word }) => word))}
        candidate={candidate}
      />
      <ul class="problems" aria-label="Broken rules" aria-live="polite">
        {problems.map(({ word, reason }) => (
          <li key={`${word} ${reason}`}>
            <button
              type="button"
              onClick={() => {
                editor.select(word);
                focus("tree");
              }}
            >
              <b>
                {word} <bdi>{sentence.words[word - 1].form}</bdi>:
              </b>{" "}
              {reason}
            </button>
          </li>
        ))}
      </ul>
      <Inspector editor={editor} sentence={sentence} onCandidate={setCandidate} />
      <div class="buttons decision">
        <ActionButton editor={editor} action={DECIDING.accept} isPrimary />
        <ActionButton editor={editor} action={status === "open" ? DECIDING.skip : DECIDING.reopen} />
        <Field
          editor={editor}
          name="note"
          title="Note"
          shortcut={shownKey(DECIDING.note)}
          value={commentOf(sentence, NOTE) ?? ""}
          onCommit={(text) => editor.edit({ kind: "note", text })}
        />
        <ActionButton editor={editor} action={DECIDING.parseAgain} />
      </div>
    </main>
  );
}
