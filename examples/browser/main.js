// With a bundler, import from "stemma/browser".
import { drawTree, loadModelInWorker } from "../../dist/browser.bundle.js";

const [chooser, text, status, trees] = ["model", "text", "status", "trees"].map((id) =>
  document.getElementById(id),
);
let loading;

async function draw() {
  try {
    const sentences = await (await loading).parseText(text.value);
    // drawTree escapes the words.
    trees.innerHTML = sentences.map(drawTree).join("");
    status.textContent = `Sentences: ${sentences.length}`;
  } catch (error) {
    status.textContent = error.message;
  }
}

function onDownload({ bytes }) {
  status.textContent = `Loading… ${(bytes / 1e6).toFixed(1)} MB`;
}

function use(source) {
  status.textContent = "Loading…";
  loading?.then(
    (model) => model.close(),
    () => {},
  );
  loading = loadModelInWorker(source, { onDownload });
  draw();
}

chooser.addEventListener("change", async () => use(await chooser.files[0].arrayBuffer()));
text.addEventListener("input", draw);
use(new URLSearchParams(location.search).get("model") ?? "en");
