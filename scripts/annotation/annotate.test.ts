/** Drives the server through the page's own state, without a browser. */
import { once } from "node:events";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterEach, beforeAll, describe, expect, it } from "vitest";
import { AnnotationFile } from "../../data/annotation/file.js";
import { guessedCells } from "../../data/annotation/guesses.js";
import { formatSentence } from "../../data/conll/writer.js";
import { annotate, createFilter, loadModel, train } from "../../index.js";
import { scratchFolder, stemma } from "../../testing/command-line.js";
import { examples } from "../../testing/examples.js";
import { startCommand, UNPARSED, writeSmallModel, writeWork } from "../../testing/workbench.js";
import { CallError, connect } from "./page/client.js";
import { Editor } from "./page/editor.js";

const folder = scratchFolder();
const running = [];
let model: string;

beforeAll(async () => {
  model = await writeSmallModel(folder);
});
afterEach(() => Promise.all(running.splice(0).map((workbench) => workbench.close())));

async function open(path, options = {}) {
  const workbench = await annotate(path, { model, ...options });
  running.push(workbench);
  const client = connect(workbench.url);
  return { workbench, client, editor: await Editor.start(client) };
}

async function edit(editor, change) {
  editor.edit(change);
  await editor.settle();
}
const lemma = (text) => ({ kind: "set", word: 1, field: "lemma", text });

async function accept(editor, count) {
  for (let i = 0; i < count; i++) {
    editor.finish("accepted");
    await editor.settle();
  }
}

it("shows a parsed sentence without writing, and parses again around each correction", async () => {
  const work = writeWork(folder);
  const { editor } = await open(work.path);
  expect([editor.sentence.words.every(({ head }) => head !== null), work.text()]).toEqual([
    true,
    UNPARSED.join(""),
  ]);
  const { id: root } = editor.sentence.words.find(({ head }) => head === 0);
  editor.edit({ kind: "attach", word: 1, head: 0 });
  expect([editor.sentence.words[root - 1].deprel, editor.isSaved]).toEqual(["dep", false]);
  await edit(editor, { kind: "set", word: 2, field: "upos", text: "SYM" });
  const { words } = work.sentences()[0];
  expect([words[0].head, words[1].upos, editor.isSaved]).toEqual([0, "SYM", true]);
  expect([words[root - 1].deprel === "dep", guessedCells(words[root - 1]).includes("deprel")]).toEqual([
    false,
    true,
  ]);
  expect(work.text().endsWith(UNPARSED.slice(1).join(""))).toBe(true);
});

it("leaves the trees that came with the file alone", async () => {
  const text = examples("test").map(formatSentence).join("");
  const work = writeWork(folder, text);
  const { editor } = await open(work.path);
  await edit(editor, { kind: "set", word: 2, field: "deprel", text: "vocative" });
  const [first] = examples("test");
  expect(work.text()).toBe(
    text.replace(
      formatSentence(first),
      formatSentence({ ...first, words: first.words.with(1, { ...first.words[1], deprel: "vocative" }) }),
    ),
  );
});

it("undoes and redoes across sentences, to the byte", async () => {
  const work = writeWork(folder, UNPARSED.join("\n").replaceAll("\n", "\r\n"));
  const { editor } = await open(work.path);
  const texts = [work.text()];
  for (const act of [
    () => editor.edit({ kind: "split-sentence", word: 3 }),
    () => editor.finish("skipped"),
    () => editor.joinWithNext(),
    () => editor.edit({ kind: "note", text: "ask\nagain" }),
  ]) {
    act();
    await editor.settle();
    texts.push(work.text());
  }
  expect(new Set(texts).size).toBe(5);
  for (const [direction, expected] of [
    ["undo", texts.toReversed()],
    ["redo", texts],
  ]) {
    for (const text of expected.slice(1)) {
      editor.undoOrRedo(direction);
      await editor.settle();
      expect(work.text()).toBe(text);
    }
  }
});

it("takes a save whose answer was lost for its own, and can undo it", async () => {
  const work = writeWork(folder);
  const { client } = await open(work.path);
  let losses = 1;
  const save = (request) =>
    client.save(request).then((answer) => (losses-- > 0 ? Promise.reject(new CallError(0, "lost")) : answer));
  const editor = await Editor.start({ ...client, save });
  editor.edit(lemma("one"));
  await edit(editor, { kind: "note", text: "two" });
  await editor.poll();
  expect([editor.isSaved, editor.dropped, work.text()]).toEqual([
    true,
    undefined,
    expect.stringMatching(/note = two.*\tone\t/s),
  ]);
  for (const _ of [1, 2]) editor.undoOrRedo("undo");
  await editor.settle();
  expect(work.text()).toBe(UNPARSED.join(""));
});

it("does not accept a tree that the model changed after it was shown", async () => {
  const { editor } = await open(writeWork(folder).path);
  editor.edit({ kind: "attach", word: 1, head: 0 });
  await accept(editor, 1);
  expect([editor.index, editor.notice, editor.sentence.comments.join()]).toEqual([
    0,
    expect.stringContaining("look at it again"),
    expect.not.stringContaining("accepted"),
  ]);
});

it("follows a sentence that gets shorter from outside, also in a page that is opened later", async () => {
  const work = writeWork(folder);
  const { editor, client } = await open(work.path);
  editor.select(4);
  writeFileSync(work.path, "1\tHi\t_\t_\t_\t_\t_\t_\t_\t_\n\n");
  const later = await Editor.start(client);
  await editor.poll();
  expect([editor.selected, editor.sentence.words.length, later.sentence.words.length]).toEqual([1, 1, 1]);
});

describe("nothing is overwritten:", () => {
  it("a second tab's change", async () => {
    const work = writeWork(folder);
    const { editor, client } = await open(work.path);
    const [other, third] = [await Editor.start(client), await Editor.start(client)];
    await edit(other, lemma("theirs"));
    await edit(editor, lemma("ours"));
    await third.poll();
    await editor.poll();
    expect([editor.dropped, third.notice]).toEqual([
      { edits: 1, conllu: expect.stringContaining("\tours\t") },
      expect.stringContaining("another tab"),
    ]);
    for (const tab of [editor, third]) {
      expect([tab.sentence.words[0].lemma, work.sentences()[0].words[0].lemma]).toEqual(["theirs", "theirs"]);
    }
  });

  it("another program's change, although the sentence has moved", async () => {
    const work = writeWork(folder);
    const { editor } = await open(work.path);
    const added = "# sent_id = new\n1\tHi\t_\t_\t_\t_\t_\t_\t_\t_\n\n";
    writeFileSync(work.path, added + work.text());
    await edit(editor, lemma("ours"));
    expect([work.text().startsWith(added), work.sentences()[1].words[0].lemma, editor.index]).toEqual([
      true,
      "ours",
      1,
    ]);
    await editor.poll();
    expect(editor.notice).toContain("Another program changed the file");
    writeFileSync(work.path, work.text().replace("ours", "theirs"));
    editor.undoOrRedo("undo");
    await editor.settle();
    expect(work.sentences()[1].words[0].lemma).toBe("theirs");
  });

  it("a change that comes while the new file is being written", async () => {
    const work = writeWork(folder);
    const file = await AnnotationFile.open(work.path);
    const [{ text, sentence }] = file.document.entries;
    let calls = 0;
    await file.replace(0, [text], (index) => {
      if (calls++ === 0) writeFileSync(work.path, `${work.text()}# theirs\n`);
      return file.document.changeTo(index, 1, [{ ...sentence, comments: ["# ours"] }]);
    });
    expect(work.text()).toMatch(/^# ours\n.*# theirs\n$/s);
  });

  it.each([
    ["broken", (path) => writeFileSync(path, "1\tonly\n"), "columns"],
    ["missing", () => {}, "no such file"],
  ])("a file that is %s, until it is back", async (_, spoil, cause) => {
    const work = writeWork(folder);
    const { editor } = await open(work.path);
    renameSync(work.path, `${work.path}.away`);
    spoil(work.path);
    await edit(editor, lemma("kept"));
    editor.move(1);
    expect([editor.failure, editor.isSaved, editor.index]).toEqual([
      expect.stringContaining(cause),
      false,
      0,
    ]);
    renameSync(`${work.path}.away`, work.path);
    await editor.poll();
    expect([editor.failure, work.sentences()[0].words[0].lemma, editor.index]).toEqual([
      undefined,
      "kept",
      1,
    ]);
  });
});

it.skipIf(process.platform === "win32")(
  "all that was called saved survives kill -9, and the work goes on from there",
  async () => {
    const work = writeWork(folder);
    const command = await startCommand([work.path, "-m", model]);
    const editor = await Editor.start(connect(command.url));
    await accept(editor, 2);
    await edit(editor, lemma("last"));
    const { sentence } = editor;
    await command.stop("SIGKILL");
    const { editor: resumed } = await open(work.path);
    expect([resumed.index, formatSentence(resumed.sentence), resumed.progress.accepted]).toEqual([
      2,
      formatSentence(sentence),
      2,
    ]);
  },
);

it("learns from the accepted trees alone, and later sentences get the new model", async () => {
  const work = writeWork(folder, UNPARSED[0].repeat(7));
  const { editor, workbench } = await open(work.path);
  await edit(editor, { kind: "set", word: 1, field: "deprel", text: "list" });
  editor.finish("skipped");
  await editor.settle();
  for (let i = 0; i < 4; i++) {
    await edit(editor, { kind: "set", word: 1, field: "deprel", text: "det:new" });
    await accept(editor, 1);
  }
  await expect
    .poll(async () => editor.poll().then(() => editor.progress.learning.trees), { timeout: 300_000 })
    .toBe(3);
  const tuned = await workbench.model();
  editor.move(1);
  await editor.settle();
  expect(editor.sentence.words[0].deprel).toBe("det:new");
  const same = await train(work.sentences().filter(createFilter({ accepted: true })), { from: model });
  expect(Buffer.from(tuned.toBytes()).equals(same.toBytes())).toBe(true);

  const output = join(folder, "accepted.stemma");
  expect(stemma(["train", work.path, "--from", model, "-o", output]).stderr).toContain(
    "guesses in 1 tree; pass --accepted",
  );
  stemma(["train", work.path, "--accepted", "--from", model, "-o", output]);
  expect((await loadModel(output)).info.training.sentences).toBe(4);
  expect(stemma(["train", "--accepted", "-o", output], UNPARSED[0]).stderr).toContain(
    "no tree is marked as accepted",
  );
});

it("opens a file that version 1 of the marks was written to", async () => {
  const work = writeWork(folder, readFileSync(new URL("fixtures/version-1.conllu", import.meta.url)));
  const { editor, client } = await open(work.path);
  expect((await client.list({ from: 0, count: 9 })).map(({ status, hasNote }) => [status, hasNote])).toEqual([
    ["accepted", false],
    ["skipped", true],
    ["open", false],
  ]);
  expect([
    editor.index,
    editor.progress.corrections,
    editor.sentence.words.map((word) => guessedCells(word).length),
  ]).toEqual([2, [2], [4, 6]]);
});

describe("the source", () => {
  it.each([
    ["story.txt", "The dog barked. It ran.\n", /^# text = It ran\.$/m],
    ["glossed.txt", "\\t ka tanuko\n\\g woman sing-PST\n\\l The woman sang.\n", /\ttanuko\t.*Gloss=sing-PST/],
  ])("%s starts a CoNLL-U file, which a second run goes on with", async (name, text, expected) => {
    const source = join(folder, name);
    writeFileSync(source, text);
    const { workbench, editor } = await open(source);
    await edit(editor, lemma("kept"));
    const again = await open(source);
    expect([workbench.origin, again.workbench.origin, workbench.path]).toEqual([
      "started",
      "resumed",
      source.replace(".txt", ".conllu"),
    ]);
    expect([readFileSync(source, "utf8"), again.editor.sentence.words[0].lemma]).toEqual([text, "kept"]);
    expect(readFileSync(workbench.path, "utf8")).toMatch(expected);
  });

  it("may be gzipped, and stays so", async () => {
    const path = join(folder, "zipped.conllu.gz");
    writeFileSync(path, gzipSync(UNPARSED.join("")));
    await edit((await open(path)).editor, lemma("kept"));
    expect(String(gunzipSync(readFileSync(path)))).toContain("\tkept\t");
  });

  it("in UTF-16 is edited only as a copy", async () => {
    const { path } = writeWork(folder, Buffer.from(`\ufeff${UNPARSED[0]}`, "utf16le"));
    await expect(open(path)).rejects.toThrow("not UTF-8");
    const output = join(folder, "copy.conllu");
    await open(path, { output });
    expect(readFileSync(output, "utf8")).toBe(UNPARSED[0]);
  });

  it("is refused if it is empty, or is a text that the trees would replace", async () => {
    const source = join(folder, "empty.txt");
    writeFileSync(source, "\n");
    await expect(open(source)).rejects.toThrow("found no sentences");
    expect(existsSync(join(folder, "empty.conllu"))).toBe(false);
    await expect(open(source, { output: source })).rejects.toThrow("would overwrite");
  });
});

it("answers only its own page", async () => {
  const work = writeWork(folder);
  const { workbench, editor } = await open(work.path);
  const { origin, host, hostname, search, searchParams } = new URL(workbench.url);
  const authorization = `Bearer ${searchParams.get("token")}`;
  const body = JSON.stringify({
    id: "1",
    index: 0,
    expected: [UNPARSED[0]],
    conllu: formatSentence(editor.sentence),
    parses: false,
  });
  async function ask(path, headers, method = "POST") {
    const [response] = await once(
      request(origin + path, { method, headers }).end(method === "POST" ? body : undefined),
      "response",
    );
    expect(response.resume().headers["access-control-allow-origin"]).toBeUndefined();
    return response.statusCode;
  }
  const refused = [
    await ask("/api/save", {}),
    await ask("/api/save", { authorization: `${authorization.slice(0, -1)}x` }),
    await ask("/api/save", { authorization, origin: "http://localhost:1" }),
    await ask("/api/save", { authorization, origin: "null" }),
    await ask("/api/save", { authorization, host: host.replace(hostname, "localhost.example") }),
    await ask("/api/model", {}),
    await ask("/", {}, "GET"),
    await ask(`/${search}`, { host: "rebound.example" }, "GET"),
  ];
  expect([hostname, new Set(refused), work.text()]).toEqual(["127.0.0.1", new Set([403]), UNPARSED.join("")]);
  expect([
    await ask("/api/constructor", { authorization }),
    await ask("/api/list", { authorization }),
  ]).toEqual([404, 400]);
  expect([await ask(`/${search}`, {}, "GET"), await ask("/api/save", { authorization, origin })]).toEqual([
    200, 200,
  ]);
});
