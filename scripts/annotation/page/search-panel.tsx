/** Searches the file, as `stemma search` does. */
import type { JSX } from "preact";
import type { SearchResults } from "../protocol.js";
import { focus } from "./actions.js";
import type { Client } from "./client.js";
import type { Editor } from "./editor.js";
import { Excerpt } from "./excerpt.js";
import { useCall } from "./use-call.js";

export function SearchPanel({ editor, client }: { editor: Editor; client: Client }): JSX.Element {
  const [{ result, error, isBusy }, start] = useCall<SearchResults>();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const form = new FormData(event.target as HTMLFormElement);
    start(client.search({ pattern: String(form.get("pattern")), by: String(form.get("by")) }));
  }

  return (
    <>
      <form class="query" onSubmit={submit}>
        <input
          id="pattern"
          name="pattern"
          aria-label="Pattern"
          placeholder="V -[obj]-> N; N[upos=PRON]"
          spellcheck={false}
          autocapitalize="off"
          required
        />
        <input
          name="by"
          aria-label="Group by"
          placeholder="Group by, as in N.lemma"
          spellcheck={false}
          autocapitalize="off"
        />
        <button type="submit" disabled={isBusy}>
          Find
        </button>
      </form>
      <p class={error ? "error" : "faint"} role="status">
        {error ??
          (result
            ? `Matches: ${result.matches}. Sentences: ${result.sentences}.`
            : "A sentence that you have not worked on has no tree to search yet.")}
        {result && result.matches > result.shown.length && ` These are the first ${result.shown.length}.`}
      </p>
      <ol class="rows">
        {result?.groups.map(({ values, matches }) => (
          <li key={values.join("\t")} class="group">
            <bdi>{values.join(" · ")}</bdi> <span class="faint">{matches}</span>
          </li>
        ))}
        {result?.shown.map(({ index, forms, words }) => (
          <li key={`${index} ${words}`}>
            <button
              type="button"
              class="listed"
              onClick={() => {
                editor.goTo(index, words[0]);
                focus("tree");
              }}
            >
              <span class="faint number">{index + 1}</span>
              <Excerpt forms={forms} marked={words} />
            </button>
          </li>
        ))}
      </ol>
    </>
  );
}
