/** The whole page. */
import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { formatSentence } from "../../../data/conll/writer.js";
import { ActionButton } from "./action-button.js";
import { DECIDING, focus } from "./actions.js";
import { CheckPanel } from "./check-panel.js";
import type { Client } from "./client.js";
import type { DroppedWork, Editor } from "./editor.js";
import { Help } from "./help.js";
import { ModelPanel } from "./model-panel.js";
import { SearchPanel } from "./search-panel.js";
import { SentenceList } from "./sentence-list.js";
import { SentencePanel } from "./sentence-panel.js";

const TABS = { Sentences: SentenceList, Search: SearchPanel, Check: CheckPanel };

const asSentence = (message: string): string =>
  message[0].toUpperCase() + message.slice(1) + (/[.?]$/.test(message) ? "" : ".");

function Failure({ editor }: { editor: Editor }): JSX.Element {
  return (
    <div class="failure" role="alert">
      <b>{editor.isSaved ? "Changes cannot be saved." : "Your last changes are not saved."}</b>{" "}
      {editor.failure}
      {!editor.isSaved && (
        <details>
          <summary>
            This page tries again every second. If Stemma was stopped, copy the sentence from here.
          </summary>
          <textarea
            readOnly
            rows={6}
            aria-label="The sentence as CoNLL-U"
            value={formatSentence(editor.sentence)}
          />
        </details>
      )}
    </div>
  );
}

function Dropped({ editor, work }: { editor: Editor; work: DroppedWork }): JSX.Element {
  return (
    <div class="failure" role="alert">
      <b>{work.edits === 1 ? "Your last change was" : `Your last ${work.edits} changes were`} not saved,</b>{" "}
      as the sentence was changed in another tab or program. The page shows the file as it is now.{" "}
      <button type="button" onClick={() => editor.dismiss()}>
        Dismiss
      </button>
      <details>
        <summary>Your version</summary>
        <textarea readOnly rows={6} aria-label="Your version as CoNLL-U" value={work.conllu} />
      </details>
    </div>
  );
}

function savingState({ isSaved, isTyping, failure, dropped }: Editor): string {
  if (dropped || (failure && !isSaved)) return "Not saved";
  return isTyping ? "Enter saves" : isSaved ? "Saved" : "Saving…";
}

export function App({ editor, client }: { editor: Editor; client: Client }): JSX.Element {
  const { overview, progress, failure, notice, dropped } = editor;
  const [tab, setTab] = useState({ name: "Sentences" });
  useLayoutEffect(() => focus(tab.name === "Search" ? "pattern" : "tree"), [tab]);

  return (
    <>
      <header>
        <h1>
          <bdi>{overview.name}</bdi>
        </h1>
        <span class="faint">
          {progress.accepted.toLocaleString("en")} of {progress.sentences.toLocaleString("en")} accepted
        </span>
        <span id="saving" class={failure || dropped ? "error" : "faint"}>
          {savingState(editor)}
        </span>
        <div class="buttons quiet">
          <ActionButton editor={editor} action={DECIDING.undo} sign="Undo" isDisabled={!editor.can("undo")} />
          <ActionButton editor={editor} action={DECIDING.redo} sign="Redo" isDisabled={!editor.can("redo")} />
          <Help />
        </div>
      </header>
      <div class="messages">
        {failure && <Failure editor={editor} />}
        {dropped && <Dropped editor={editor} work={dropped} />}
        <div role="status">{notice && <p class="notice">{asSentence(notice)}</p>}</div>
      </div>
      <SentencePanel editor={editor} />
      <aside>
        <div class="tabs" role="tablist">
          {Object.keys(TABS).map((name) => (
            <button
              key={name}
              id={`tab-${name}`}
              type="button"
              role="tab"
              aria-selected={name === tab.name}
              onClick={() => setTab({ name })}
            >
              {name}
            </button>
          ))}
        </div>
        {Object.entries(TABS).map(([name, Panel]) => (
          <div
            key={name}
            class="panel"
            role="tabpanel"
            aria-labelledby={`tab-${name}`}
            hidden={name !== tab.name}
          >
            <Panel editor={editor} client={client} />
          </div>
        ))}
        <ModelPanel editor={editor} client={client} />
      </aside>
    </>
  );
}
