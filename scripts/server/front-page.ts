/** The page that takes text and draws its trees. It is a plain form, and runs no script. */
import { countWords, type Sentence } from "../../data/conll/sentence.js";
import { formatSentence } from "../../data/conll/writer.js";
import { html, type Markup } from "../../data/drawing/markup.js";
import { figureOf, pageStart } from "../../data/drawing/tree-page.js";
import type { Model } from "../../parser/engine/model/model.js";

const MOST_SENTENCES = 200;
/** The limit on words to draw, since drawing cannot pause for other requests. */
const MOST_WORDS = 5000;

export function isFull(sentences: readonly Sentence[]): boolean {
  return sentences.length >= MOST_SENTENCES || countWords(sentences) >= MOST_WORDS;
}

export interface PageContent {
  chosen: string;
  text: string;
  sentences: Sentence[];
  /** Whether the text has more sentences than these. */
  goesOn: boolean;
  error?: string;
  warning?: string;
}

function results(drawn: Sentence[], goesOn: boolean): Markup {
  return html`${goesOn && html`<p>These are the first ${drawn.length} sentences. /process takes any number.</p>`}
${drawn.map((sentence) => figureOf({ sentence }))}
<details><summary>CoNLL-U</summary><pre>${drawn.map(formatSentence)}</pre></details>`;
}

function caveatOf({ content }: Model): string | false {
  const { tokenizer, tagger, columns } = content.info;
  if (!tagger && (columns.upos ?? columns.xpos)) return " (no tagger, so its trees of plain text are poor)";
  return !tokenizer && " (no tokenizer: put one sentence on each line, with spaces between words)";
}

export function frontPage(
  models: ReadonlyMap<string, Model>,
  { chosen, text, sentences, goesOn, error, warning }: PageContent,
): string {
  const options = [...models].map(
    ([name, model]) =>
      html`<option value="${name}"${name === chosen && html` selected`}>${name}${caveatOf(model)}</option>`,
  );
  // A textarea drops the line break that follows its tag.
  return html`${pageStart("Stemma")}<form method="post" action="." enctype="multipart/form-data">
<label for="data">Text to parse</label><textarea id="data" name="data" rows="5" dir="auto" autofocus>
${text}</textarea>
<select name="model" aria-label="Model">${options}</select> <button>Parse</button></form>
${error && html`<p class="error" role="alert">${error}</p>`}${warning && html`<p class="error" role="status">Warning: ${warning}</p>`}${sentences.length > 0 && results(sentences, goesOn)}`
    .text;
}
