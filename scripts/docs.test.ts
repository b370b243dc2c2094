/** Runs the examples of the README and the manual, each page in a folder of its own, and follows their links. */
import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { DEFAULT_RELEASE } from "../data/files/download.js";
import * as api from "../index.js";
import { MULTILINGUAL_ENCODER } from "../parser/engine/model/ready.js";
import { STEMMA, scratchFolder } from "../testing/command-line.js";
import { examplePath, examples } from "../testing/examples.js";
import { GLOSSING_MODEL } from "../testing/glossed-languages.js";
import { startServer } from "../testing/served.js";
import { runningText } from "../testing/text.js";
import { writeTinyEncoder } from "../testing/tiny-encoder.js";
import { startCommand } from "../testing/workbench.js";
import { connect } from "./annotation/page/client.js";
import { Editor } from "./annotation/page/editor.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const manual = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
const pages = ["README.md", "CONTRIBUTING.md", ...manual.map((name) => `docs/${name}`)];
const read = (page) => readFileSync(join(root, page), "utf8");
const blocksOf = (page) =>
  [...read(page).matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, language, code]) => ({ language, code }));

/** `.ci/run` tries the lines with npm itself. The published recipes take hours, and have tests of their own. */
const NOT_RUN = /^(.*\bnpm |STEMMA_DATA=).*\n/gm;

/** Such an example needs the real encoder, so it runs where that may be downloaded. */
const USES_MULTI = /\bmulti\b|stemma bootstrap/;

const TUTORIAL = "docs/tutorial.md";
/** Each program on this page ends with a comment that has its output. */
const RECIPES = "docs/trees.md";

/** The other pages train for minutes in all, so they run in CI. */
const ALWAYS_RUN = ["README.md", "docs/api.md", "docs/stages.md", "docs/server.md", RECIPES];

/** The files that examples may name. */
function sampleFiles() {
  const [train, dev, test] = ["train", "dev", "test"].map((part) => readFileSync(examplePath(part), "utf8"));
  const lines = examples("dev").map(({ words }) => words.map(({ form }) => form).join(" "));
  const holding = (content, names) => names.split(" ").map((name) => [name, content]);
  const cached = ["2.16", DEFAULT_RELEASE].map(
    (release) => `cache/ud/${release}/en_ewt/en_ewt-ud-train.conllu`,
  );
  return [
    ...holding(dev, "train.conllu sv/train.conllu ewt/train.conllu gum/train.conllu"),
    ...holding(train, `trees.conllu english.conllu swedish.conllu french.conllu ${cached.join(" ")}`),
    ...holding(dev, "dev.conllu few.conllu"),
    ...holding(test, "test.conllu sv/test.conllu input.conllu in.conllu words.conllu"),
    ...holding(test, "gold.conllu system.conllu new.conllu old.conllu"),
    ...holding(`${runningText(examples("train"))}\n`.repeat(20), "text.txt"),
    ...holding(lines.join("\n"), "english.txt swedish.txt corpus/news/a.txt"),
    ...holding(lines.map((line) => `${line}\t${line}\n`).join(""), "pairs.tsv"),
    ...holding("0-0 1-1\n".repeat(lines.length), "gold-links.txt"),
    ...holding(blocksOf("docs/glosses.md").find(({ language }) => language === "").code, "glossed.txt"),
    ...holding("woman\tmila\nsing\ttanu\n", "dictionary.tsv"),
    ...holding("(S (NP-SBJ (NNS Birds)) (VP (VBP sing)))", "wsj.mrg"),
    ...holding(blocksOf("docs/rules.md").find(({ language }) => language === "").code, "my.rules"),
    ...holding(blocksOf("docs/experiments.md").find(({ language }) => language === "yaml").code, "spec.yaml"),
    ...holding(
      `<corpus><s><graph root="s"><terminals><t id="a" word="Sie" pos="PPER"/><t id="b" word="singt" pos="VVFIN"/></terminals>
      <nonterminals><nt id="s" cat="S"><edge label="SB" idref="a"/><edge label="HD" idref="b"/></nt></nonterminals></graph></s></corpus>`,
      "corpus.xml",
    ),
  ];
}

/** Accepts the first trees of an annotation page as they are, and stops it. */
async function acceptTrees({ url, stop }) {
  try {
    const editor = await Editor.start(connect(url));
    for (let i = 0; i < Math.min(20, editor.progress.sentences); i++) {
      editor.finish("accepted");
      await editor.settle();
    }
    expect(editor.isSaved).toBe(true);
  } finally {
    expect(await stop()).toMatchObject({ status: 0 });
  }
}

describe("the examples", () => {
  const scratch = scratchFolder();
  const samples = join(scratch, "samples");
  const env = {
    ...process.env,
    STEMMA_CACHE: "cache",
    PATH: [join(samples, "bin"), process.env.PATH].join(delimiter),
  };

  beforeAll(async () => {
    const model = (await api.train(examples("train"), { tokenizer: true, epochs: 2 })).toBytes();
    const programs = [
      ["bin/stemma", `#!/bin/sh\nexec "${process.execPath}" "${STEMMA}" "$@"`],
      ["bin/other-parser", "#!/bin/sh\ncat"],
    ];
    const models = ["en", "sv", "pipeline", "teacher"].map((name) => [`${name}.stemma`, model]);
    for (const [name, content] of [...sampleFiles(), ...programs, ...models]) {
      mkdirSync(dirname(join(samples, name)), { recursive: true });
      writeFileSync(join(samples, name), content, { mode: 0o755 });
    }
    mkdirSync(join(scratch, "node_modules"));
    symlinkSync(root, join(scratch, "node_modules/stemma"));
  });

  const runnable = (page) =>
    blocksOf(page)
      .map(({ language, code }) => ({ language, code: code.replace(NOT_RUN, "") }))
      .filter(({ language, code }) => ["sh", "ts"].includes(language) && code.trim() !== "");

  it.for(pages.filter((page) => runnable(page).length > 0))("of %s run", async (page, { skip }) => {
    skip(!process.env.STEMMA_SLOW_TESTS && !ALWAYS_RUN.includes(page));
    const cwd = join(scratch, page);
    cpSync(samples, cwd, { recursive: true });
    // A folder wins over the hub.
    if (!runnable(page).some(({ code }) => USES_MULTI.test(code)))
      writeTinyEncoder(join(cwd, MULTILINGUAL_ENCODER));
    const hasEncoder = process.env.STEMMA_ENCODERS?.includes(MULTILINGUAL_ENCODER);
    if (page === TUTORIAL) cpSync(join(root, "examples/tutorial"), cwd, { recursive: true });
    // Each of its steps needs the one before, so a file of that name stands in.
    if (page === TUTORIAL && !hasEncoder) {
      cpSync(GLOSSING_MODEL, join(cwd, "multi"));
      writeTinyEncoder(join(cwd, "encoder"));
    }
    let url: string | undefined;
    for (const { language, code } of runnable(page)) {
      if (USES_MULTI.test(code) && !hasEncoder && page !== TUTORIAL) continue;
      if (code.startsWith("stemma serve")) {
        const server = await startServer(code.trim().split(" ").slice(2), cwd);
        onTestFinished(() => void server.child.kill());
        url = server.url;
        continue;
      }
      if (code.startsWith("stemma annotate")) {
        await acceptTrees(await startCommand(code.trim().split(" ").slice(2), "true", { cwd, env }));
        continue;
      }
      const script = code.replace(/^curl (.*)http:\/\/[\d.:]+/gm, `curl --fail --noproxy '*' $1${url}`);
      const [program, ...args] =
        language === "sh"
          ? ["bash", "-eo", "pipefail", "-c"]
          : [process.execPath, "--input-type=module", "-e"];
      const { status, stdout, stderr } = spawnSync(program, [...args, script], {
        cwd,
        env,
        encoding: "utf8",
        stdio: ["ignore", page === RECIPES ? "pipe" : "ignore", "pipe"],
        timeout: 170_000,
      });
      expect(status, `${code}\n${stderr}`).toBe(0);
      if (page === RECIPES) expect(stdout).toBe(code.match(/(?<=^\/\/ ).*\n/gm).join(""));
    }
  });
});

it.each(pages)("the links of %s lead somewhere", (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = [
    ...read(page)
      .replace(/```.*?```|`.*?`/gs, "")
      .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
  ];
  const broken = links.filter(([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    return !existsSync(join(root, file)) || (anchor && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it.each(pages)("the tables of %s have as many cells in each row as in their heading", (page) => {
  const cellsOf = (row) => row.split(/(?<!\\)\|/).length;
  const tables = [...read(page).matchAll(/(^\|.*\n)+/gm)].map(([table]) => table.trimEnd().split("\n"));
  expect(tables.flatMap((rows) => rows.filter((row) => cellsOf(row) !== cellsOf(rows[0])))).toEqual([]);
});
