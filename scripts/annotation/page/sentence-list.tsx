/** The sentences around the current one, with their status. */
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { ListedSentence } from "../protocol.js";
import { focus } from "./actions.js";
import type { Client } from "./client.js";
import type { Editor } from "./editor.js";
import { useCall } from "./use-call.js";

const PAGE_SIZE = 100;
const SIGNS = { accepted: "✓", skipped: "–", open: "" };

export function SentenceList({ editor, client }: { editor: Editor; client: Client }): JSX.Element {
  const { index, progress, isSaved } = editor;
  const [from, setFrom] = useState(0);
  const [{ result = [] }, start] = useCall<ListedSentence[]>();
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => setFrom(index - (index % PAGE_SIZE)), [index]);
  useEffect(() => start(client.list({ from, count: PAGE_SIZE })), [from, index, isSaved, progress.revision]);
  useLayoutEffect(() => {
    const [frame, row] = [list.current, list.current?.querySelector<HTMLElement>("[aria-current=true]")];
    // `scrollIntoView` would move the whole page too, where the list is below the tree.
    if (
      frame &&
      row &&
      (row.offsetTop < frame.scrollTop ||
        row.offsetTop + row.offsetHeight > frame.scrollTop + frame.clientHeight)
    )
      frame.scrollTop = row.offsetTop - frame.clientHeight / 3;
  }, [index, result[0]?.index]);

  return (
    <>
      <ol class="rows" ref={list}>
        {result.map((row) => (
          <li key={row.index}>
            <button
              type="button"
              class={`listed ${row.status}`}
              aria-current={row.index === index}
              onClick={() => {
                editor.goTo(row.index);
                focus("tree");
              }}
            >
              <span class="faint number">{row.index + 1}</span>
              <span class="line" dir="auto">
                {row.text}
              </span>
              <span class="sign" title={row.status}>
                {row.hasNote && "✎"}
                {SIGNS[row.status]}
              </span>
            </button>
          </li>
        ))}
      </ol>
      {progress.sentences > PAGE_SIZE && (
        <div class="buttons quiet paging">
          <button type="button" disabled={from === 0} onClick={() => setFrom(from - PAGE_SIZE)}>
            Earlier
          </button>
          <button
            type="button"
            disabled={from + PAGE_SIZE >= progress.sentences}
            onClick={() => setFrom(from + PAGE_SIZE)}
          >
            Later
          </button>
        </div>
      )}
    </>
  );
}
