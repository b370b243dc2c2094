import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { ACTIONS, focus, shownKey } from "./actions.js";

export function Help(): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  return (
    <>
      <button type="button" id="help-button" onClick={() => dialog.current?.showModal()}>
        Help <kbd>?</kbd>
      </button>
      <dialog class="help" ref={dialog} onClose={() => focus("tree")}>
        <p>
          Drag a word onto its head, or select it and press a key. The model then parses the rest around what
          you fixed. <span class="doubtful">Orange</span> arcs are doubtful, <span class="own">green</span>{" "}
          ones are yours, and <span class="error">red</span> ones break a rule of UD. A value in italics is
          the model's guess.
        </p>
        <p>In a field, ↓ and ↑ choose, Enter takes the value, and Escape leaves it as it was.</p>
        <div class="keys">
          {Object.entries(ACTIONS).map(([heading, actions]) => (
            <section key={heading}>
              <h2>{heading}</h2>
              {actions.map((action) => (
                <p key={action.title}>
                  {action.title} <kbd title={action.keys.join(" or ")}>{shownKey(action)}</kbd>
                </p>
              ))}
            </section>
          ))}
        </div>
        <button type="button" onClick={() => dialog.current?.close()}>
          Close
        </button>
      </dialog>
    </>
  );
}
