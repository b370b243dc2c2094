/** Lists the file's likely mistakes, as `stemma check` does, and mends one at a click. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { describeMend } from "../../../experiments/checking/suspect.js";
import type { ListedSuspect } from "../protocol.js";
import { focus } from "./actions.js";
import type { Client } from "./client.js";
import type { Editor } from "./editor.js";
import { Excerpt } from "./excerpt.js";
import { useCall } from "./use-call.js";

export function CheckPanel({ editor, client }: { editor: Editor; client: Client }): JSX.Element {
  const [{ result, error, isBusy }, start] = useCall<ListedSuspect[]>();
  const [mended, setMended] = useState<ListedSuspect[]>([]);

  function mend(suspect: ListedSuspect): void {
    const edit = { kind: "mend", word: suspect.word, ...suspect.mend } as const;
    editor.editAt(suspect.sentence - 1, suspect.checked, edit, () =>
      setMended((earlier) => [...earlier, suspect]),
    );
    focus("tree");
  }

  return (
    <>
      <div class="query">
        <button type="button" disabled={isBusy} onClick={() => start(client.check({}))}>
          {isBusy ? "Checking…" : "Find likely mistakes"}
        </button>
      </div>
      <p class={error ? "error" : "faint"} role="status">
        {error ??
          (result
            ? "The likeliest comes first."
            : "Each tree is compared with UD's rules and with your other trees, so this gets better as they grow.")}
      </p>
      <ol class="rows">
        {result?.map((suspect) => {
          const { sentence, word, checked, reason, probability } = suspect;
          const mending = describeMend(suspect.mend, checked.words);
          return (
            <li key={`${sentence} ${word}`} class={mended.includes(suspect) ? "suspect done" : "suspect"}>
              <button
                type="button"
                class="listed"
                onClick={() => {
                  editor.goTo(sentence - 1, word);
                  focus("tree");
                }}
              >
                <span class="faint number">{sentence}</span>
                <Excerpt forms={checked.words.map(({ form }) => form)} marked={[word]} />
                <span class="faint sign">{Math.round(100 * probability)}%</span>
              </button>
              <p class="faint">{reason}</p>
              {mending && (
                <button type="button" class="mend" onClick={() => mend(suspect)}>
                  {mending}
                </button>
              )}
            </li>
          );
        })}
      </ol>
    </>
  );
}
