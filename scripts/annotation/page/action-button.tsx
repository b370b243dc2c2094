import type { JSX } from "preact";
import { type Action, focus, shownKey } from "./actions.js";
import type { Editor } from "./editor.js";

interface Props {
  editor: Editor;
  action: Action;
  /** A sign to show instead of the action's title and key. */
  sign?: string;
  isPrimary?: boolean;
  isDisabled?: boolean;
}

/** The focus goes back to the tree, so that Enter never presses the last button again. */
export function ActionButton({ editor, action, sign, isPrimary, isDisabled }: Props): JSX.Element {
  return (
    <button
      type="button"
      class={isPrimary ? "primary" : undefined}
      disabled={isDisabled}
      aria-label={action.title}
      title={`${action.title} (${shownKey(action)})`}
      onClick={() => {
        focus("tree");
        action.run(editor);
      }}
    >
      {sign ?? action.title} {!sign && <kbd>{shownKey(action)}</kbd>}
    </button>
  );
}
