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
  const conllu = drawn.map(formatSentence).join("");
  return html`${goesOn && html`<p>These are the first ${drawn.length} sentences. /process takes any number.</p>`}
<p><a download="trees.conllu" href="data:text/plain;charset=utf-8;base64,${Buffer.from(conllu).toString("base64")}">Download as CoNLL-U</a>
<small>· The model is unsure of the orange arcs. Point at a word for its confidence, lemma and features.</small></p>
${drawn.map((sentence) => figureOf({ sentence }))}
<details><summary>CoNLL-U</summary><pre>${conllu}</pre></details>`;
}

/** The example is in English, as a model holds no text of its own language. */
function exampleFor({ content: { info } }: Model): string {
  const english = "The birds that nest under our roof sing all morning , but nobody complains .";
  if (!info.tokenizer) return english;
  const others =
    (info.languages?.length ?? 0) > 1 ? "\n\nA kutya a kertben ugat.\n\nذهب الولد إلى المدرسة." : "";
  return english.replace(/ (?=[,.])/g, "") + others;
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
  const example = new URLSearchParams({ model: chosen, data: exampleFor(models.get(chosen) as Model) });
  // A textarea drops the line break that follows its tag.
  return html`${pageStart("Stemma")}<form method="post" action="." enctype="multipart/form-data">
<label for="data">Text to parse</label><textarea id="data" name="data" rows="5" dir="auto" autofocus>
${text}</textarea>
<select name="model" aria-label="Model">${options}</select> <button>Parse</button> <a href="?${String(example)}">Try an example</a></form>
${error && html`<p class="error" role="alert">${error}</p>`}${warning && html`<p class="error" role="status">Warning: ${warning}</p>`}${sentences.length > 0 && results(sentences, goesOn)}`
    .text;
}
