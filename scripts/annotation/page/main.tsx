/** Starts the annotation page. */
import { render } from "preact";
import { ACTIONS, focus, keyOf } from "./actions.js";
import { App } from "./app.js";
import { connect } from "./client.js";
import { Editor } from "./editor.js";

const POLL_MILLISECONDS = 1000;

function onKeyDown(editor: Editor, event: KeyboardEvent): void {
  const [key, target] = [keyOf(event), event.target as Element];
  if (key === "Escape" && !target.closest("dialog")) focus("tree");
  if (target.closest("input, textarea, dialog") || (key === "Enter" && target.closest("button, summary")))
    return;
  const action = Object.values(ACTIONS)
    .flat()
    .find(({ keys }) => keys.includes(key));
  if (!action) return;
  event.preventDefault();
  // A key that is held down must not accept sentences unseen.
  if (!event.repeat || /^(Arrow|Page|Ctrl)/.test(key)) action.run(editor);
}

async function start(): Promise<void> {
  const client = connect(location.href);
  const position = Number(location.hash.slice(1));
  const editor = await Editor.start(
    client,
    Number.isInteger(position) && position > 0 ? position - 1 : undefined,
  );
  document.title = `${editor.overview.name} · Stemma`;
  editor.onChange = () => {
    render(<App editor={editor} client={client} />, document.body);
    if (location.hash !== `#${editor.index + 1}`) history.replaceState(null, "", `#${editor.index + 1}`);
  };
  editor.onChange();
  addEventListener("keydown", (event) => onKeyDown(editor, event));
  addEventListener(
    "beforeunload",
    (event) => (editor.isSaved && !editor.isTyping && !editor.dropped) || event.preventDefault(),
  );
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    await editor.poll().catch(reportError);
  }
}

start().catch((error: Error) => {
  document.body.textContent = error.message;
});
