import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { parseConll } from "../../data/conll/reader.js";
import { formatSentence } from "../../data/conll/writer.js";
// Workers can load only the built files.
import { serve } from "../../dist/index.js";
import type { Model } from "../../parser/engine/model/model.js";
import { train } from "../../parser/engine/training/train.js";
import { scratchFolder, stemma } from "../../testing/command-line.js";
import { examples, SMALL_NETWORK, unparsed } from "../../testing/examples.js";
import { startServer } from "../../testing/served.js";
import { runningText } from "../../testing/text.js";
import { findModel } from "./model-names.js";
import type { Server } from "./server.js";

const TEXT = 'The café doesn\'t sell "tea" & milk+rice.\n\nShe sings 🎵.';
const ALL = { tokenizer: "", tagger: "", parser: "" };
const path = join(scratchFolder(), "english-toy.stemma");
const written = (sentences) => sentences.map(formatSentence).join("");
const post = (url, parameters, options) =>
  fetch(`${url}/process`, { method: "POST", body: new URLSearchParams(parameters), ...options });

/** A request that the server has taken on, and whose body is still to come. */
async function heldOpen(url) {
  const held = request(`${url}/process`, { method: "POST", headers: { expect: "100-continue" } });
  await once(held, "continue");
  return held;
}

async function answerTo(held, parameters) {
  const [response] = await once(held.end(String(new URLSearchParams(parameters))), "response");
  return { status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() };
}

let english: Model;
beforeAll(async () => {
  const source = { treebank: "en_toy", release: "1", licence: "MIT" };
  english = await train(examples("train"), { tokenizer: true, epochs: 3, output: path, source });
});

describe("UDPipe's protocol", () => {
  let server: Server;
  let neural: Model;
  const warnings = [];
  beforeAll(async () => {
    neural = await train(examples("train"), { ...SMALL_NETWORK, epochs: 2 });
    server = await serve(
      { "english-toy": english, neural },
      { port: 0, threads: 2, onWarning: (text) => warnings.push(text) },
    );
  });
  afterAll(() => server.close());
  const resultOf = async (parameters) => (await (await post(server.url, parameters)).json()).result;

  it("lists the models with their stages, on loopback", async () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect(await (await fetch(`${server.url}/models`)).json()).toEqual({
      models: { "english-toy": ["tokenizer", "tagger", "parser"], neural: ["parser"] },
      default_model: "english-toy",
    });
  });

  it("answers GET, a form and a multipart form alike", async () => {
    const multipart = new FormData();
    for (const name of Object.keys(ALL)) multipart.set(name, "");
    multipart.set("data", new Blob([TEXT]), "text.txt");
    const responses = await Promise.all([
      fetch(`${server.url}/process?tokenizer&tagger&parser&model=english&data=${encodeURIComponent(TEXT)}`),
      post(server.url, { ...ALL, data: TEXT }),
      post(server.url, {}, { body: multipart }),
    ]);
    const result = `# newdoc\n${written(await english.parseText(TEXT))}`;
    for (const response of responses)
      expect(await response.json()).toEqual({
        model: "english-toy",
        acknowledgements: ["en_toy 1. MIT"],
        result,
      });
  });

  it.each([
    [{}, [false, false]],
    [{ tagger: "" }, [true, false]],
    [{ parser: "" }, [false, true]],
    [{ tagger: "false", parser: "0" }, [true, true]],
    [{ tagger: "none", parser: "none" }, [false, false]],
  ])("runs the stages of %j", async (stages, expected) => {
    const [{ words }] = parseConll(
      await resultOf({ ...stages, input: "horizontal", data: "The cat sleeps" }),
    );
    expect([words[0].upos !== "_", words[0].head !== null]).toEqual(expected);
  });

  it.each(["en", "eng", "english"])("finds a model by its language, as %s", async (model) => {
    expect((await (await post(server.url, { model, data: "" })).json()).model).toBe("english-toy");
  });

  it("writes version 1 of CoNLL-U without empty nodes or spaces in words", async () => {
    const row = (id, form) => `${id}\t${form}\t${form}${"\t_".repeat(7)}\n`;
    const data = `${row(1, "10 000")}${row("1.1", "a")}\n`;
    expect(await resultOf({ data, output: "conllu=v1" })).toBe(`${row(1, "10_000")}\n`);
    expect(await resultOf({ data, output: "conllu=v1;v2" })).toBe(data);
  });

  it("gives by WebLicht's chain, or by its first link alone, what /process gives", async () => {
    async function link(address, body) {
      const response = await fetch(`${server.url}/weblicht/${address}`, { method: "POST", body });
      expect(response.headers.get("content-type")).toMatch(/^application\/conllu/);
      return response.text();
    }
    const tokenized = await link("tokenize?model=en", TEXT);
    const tagged = await link("tag?parser", tokenized);
    expect(tokenized).toBe(await resultOf({ tokenizer: "", data: TEXT }));
    expect(tagged).toBe(await resultOf({ tokenizer: "", tagger: "", data: TEXT }));
    const whole = await resultOf({ ...ALL, data: TEXT });
    expect([await link("parse", tagged), await link("tokenize?tagger&parser", TEXT)]).toEqual([whole, whole]);
  });

  it("parses a very long sentence among short ones as the model does", async () => {
    const data = `Go\n${"the cat sees a dog ".repeat(60)}\nBirds sing`;
    expect(await resultOf({ tagger: "", parser: "", input: "horizontal", data })).toBe(
      `# newdoc\n${written(await english.parseText(data, { input: "horizontal" }))}`,
    );
  });

  it("logs a model's warning once", async () => {
    const untagged = {
      model: "neural",
      parser: "",
      input: "horizontal",
      data: "The cat sleeps in the kitchen",
    };
    await Promise.all([1, 2, 3].map(() => resultOf(untagged)));
    expect(warnings.filter((text) => text.startsWith("neural: the input has no UPOS"))).toHaveLength(1);
  });

  it("parses CoNLL-U with a network", async () => {
    const input = unparsed(examples("test"));
    expect(await resultOf({ model: "neural", parser: "", data: written(input) })).toBe(
      written(input.map((sentence) => neural.parse(sentence))),
    );
  });

  it.each([
    ["", "horizontal", "She sings .\nWe do n't .\nGo\n"],
    ["presegmented", "horizontal=paragraphs", "She sings . We do n't .\n\nGo\n"],
    ["", "vertical", "She\nsings\n.\n\nWe\ndo\nn't\n.\n\nGo\n\n"],
    ["ranges", "plaintext", "She sings.  We don't.\n\nGo"],
    ["", "plaintext=normalized_spaces", "She sings.\nWe don't.\n\nGo\n"],
  ])("tokenizes with %j into %s", async (tokenizer, output, expected) => {
    expect(await resultOf({ tokenizer, output, data: "She sings.  We don't.\n\nGo" })).toBe(expected);
  });

  it.each([
    ["parser", "data is missing"],
    ["model=constructor&data=a", 'no model "constructor"'],
    ["model=neural&tokenizer&data=a", "no tokenizer"],
    ["model=neural&tagger&input=horizontal&data=a", "no tagger"],
    ["data=1%09a", "data:1:"],
    ["parser&data=Birds+sing.", "add the parameter tokenizer"],
    ["input=xml&data=a", "horizontal"],
    ["output=matxin&data=a", "conllu"],
    ["tokenizer&data=caf%E9", "not UTF-8"],
    ["model=sv&data=a", 'no model "sv"'],
  ])("answers %s with a plain 400", async (query, message) => {
    const response = await fetch(`${server.url}/process?${query}`);
    expect([response.status, response.headers.get("content-type")]).toEqual([
      400,
      "text/plain; charset=utf-8",
    ]);
    expect(await response.text()).toContain(message);
  });

  it.each(["application/json", "multipart/form-data", "multipart/form-data; boundary=x"])(
    "refuses a body that is no %s form",
    async (type) => {
      expect(
        (await post(server.url, {}, { body: "--x\r\n{}", headers: { "content-type": type } })).status,
      ).toBe(400);
    },
  );

  it("refuses other addresses and methods, and a port that is in use", async () => {
    expect((await fetch(`${server.url}/other`)).status).toBe(404);
    expect((await post(server.url, {}, { method: "PUT" })).status).toBe(405);
    expect(stemma(["serve", path, "--port", new URL(server.url).port])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("it is in use"),
    });
  });
});

describe("under load, a server with one worker", () => {
  let server: Server;
  beforeAll(async () => {
    server = await serve({ english }, { port: 0, threads: 1, maxBody: 4, maxQueue: 2 });
  });
  afterAll(() => server.close());
  const short = { ...ALL, data: "Go" };

  it("refuses a large body with 413, whether its length is declared or not", async () => {
    const large = { ...ALL, data: "a".repeat(4 * 2 ** 20) };
    expect((await post(server.url, large)).status).toBe(413);
    expect(await answerTo(await heldOpen(server.url), large)).toMatchObject({
      status: 413,
      text: expect.stringContaining("4 MB"),
    });
  });

  it("lets a client that wants the connection closed send all, and see the 413", async () => {
    const socket = connect(Number(new URL(server.url).port), "127.0.0.1");
    const body = "a".repeat(2 ** 25);
    await promisify(socket.write.bind(socket))(
      `POST /process HTTP/1.1\r\nHost: a\r\nConnection: close\r\nContent-Length: ${body.length}\r\n\r\n${body}`,
    );
    expect(String(Buffer.concat(await socket.toArray()))).toMatch(/^HTTP\/1.1 413/);
  });

  it("refuses a request beyond its queue with 503, and recovers", async () => {
    const held = [await heldOpen(server.url), await heldOpen(server.url)];
    expect((await post(server.url, short)).status).toBe(503);
    for (const one of held) expect((await answerTo(one, short)).status).toBe(200);
    expect((await post(server.url, short)).status).toBe(200);
  });

  it("answers short requests while it works on a long one", async () => {
    const long = await heldOpen(server.url);
    let isAnswered = false;
    long.on("response", () => (isAnswered = true)).on("error", () => {});
    const data = runningText(examples("train")).repeat(900);
    await once(long.end(String(new URLSearchParams({ ...ALL, data }))), "finish");
    for (let i = 0; i < 10; i++) expect((await post(server.url, short)).status).toBe(200);
    expect(isAnswered).toBe(false);
    long.destroy();
  });
});

it("an upload that trickles gets 408 at its deadline, and frees its place", async () => {
  const server = await serve({ english }, { port: 0, threads: 1, maxQueue: 1, uploadTimeout: 1 });
  const held = (await heldOpen(server.url)).on("error", () => {});
  const trickle = setInterval(() => held.write("a"), 100);
  const [response] = await once(held, "response");
  clearInterval(trickle);
  expect(response.statusCode).toBe(408);
  expect((await post(server.url, { ...ALL, data: "Go" })).status).toBe(200);
  await server.close();
});

it("a sentence that takes for ever holds up no short request, and ends with its client", async () => {
  const module = join(scratchFolder(), "endless.mjs");
  // The stage counts in memory that the test shares: how often it has begun a long sentence.
  writeFileSync(
    module,
    `export default {
      name: "endless", reads: [], writes: [], module: import.meta.url,
      trainer: () => ({ train: () => ({ state: new Int32Array(new SharedArrayBuffer(4)) }) }),
      annotator: (begun) => ({ annotate(batch) {
        if (batch[0].sentence.words[0].form !== "forever") return;
        Atomics.add(begun, 0, 1);
        for (;;);
      } }),
    };`,
  );
  const { default: stage } = await import(module);
  const model = await train(examples("dev"), { epochs: 1, stages: [stage] });
  const server = await serve({ model }, { port: 0, threads: 1 });
  const ask = (data, options) => post(server.url, { parser: "", input: "horizontal", data }, options);
  const client = new AbortController();
  const endless = ask("forever ".repeat(300), { signal: client.signal }).catch(() => {});
  await expect.poll(() => Atomics.load(model.content.states.get("endless"), 0), { timeout: 30_000 }).toBe(1);
  expect((await ask("Birds sing")).status).toBe(200);
  client.abort();
  await endless;
  // The one thread for long sentences is free again.
  expect((await ask("long ".repeat(300))).status).toBe(200);
  await server.close();
});

it("the thread for long sentences ends after a heavy request, and the next long sentence gets a new one", async () => {
  const module = join(scratchFolder(), "slow.mjs");
  // The stage writes the id of each sentence's thread into memory that the test shares.
  writeFileSync(
    module,
    `import { threadId } from "node:worker_threads";
    export default {
      name: "slow", reads: [], writes: [], module: import.meta.url,
      trainer: () => ({ train: () => ({ state: new Int32Array(new SharedArrayBuffer(12)) }) }),
      annotator: (threads) => ({ annotate(batch) {
        if (batch[0].sentence.words[0].form !== "slow") return;
        const next = threads.indexOf(0);
        Atomics.wait(threads, next, 0, 1100);
        threads[next] = threadId;
      } }),
    };`,
  );
  const model = await train(examples("dev"), { epochs: 1, stages: [(await import(module)).default] });
  const server = await serve({ model }, { port: 0, threads: 1 });
  for (const sentences of [2, 1]) {
    const data = `${"slow ".repeat(300)}\n`.repeat(sentences);
    expect((await post(server.url, { parser: "", input: "horizontal", data })).status).toBe(200);
  }
  await server.close();
  const [first, second, third] = model.content.states.get("slow");
  expect(second).toBe(first);
  expect(third).toBeGreaterThan(first);
});

it.each([
  ["cze", "czech-pdt"],
  ["ces", "czech-pdt"],
  ["grc", "ancient_greek-proiel"],
  ["ger", "de_gsd"],
  ["german", "de_gsd"],
  ["fi", "UD_Finnish-TDT"],
  ["myv", "myv"],
  ["en", "news"],
])("%s finds the model %s", (wanted, expected) => {
  const names = ["news", "czech-pdt", "ancient_greek-proiel", "de_gsd", "UD_Finnish-TDT", "myv"];
  expect(findModel(new Map(names.map((name) => [name, english])), wanted)[0]).toBe(expected);
});

it("on SIGTERM, the command finishes the request under way, takes no other, and exits with 0", async () => {
  const { child, exited, url } = await startServer([path, "--threads", "1"]);
  const held = await heldOpen(url);
  child.kill("SIGTERM");
  await once(child.stderr, "data");
  const { text } = await answerTo(held, { ...ALL, data: TEXT });
  expect(JSON.parse(text)).toMatchObject({
    model: "english-toy",
    result: `# newdoc\n${written(await english.parseText(TEXT))}`,
  });
  await expect(fetch(`${url}/models`)).rejects.toThrow();
  expect(await exited).toEqual([0, null]);
});

it.for([20, 1000])(
  "on SIGTERM, the command ends a network's abandoned sentences of %i words quietly",
  { tags: ["slow"] },
  async (length) => {
    const output = `${path}.wide`;
    await train(examples("train").slice(0, 2), {
      parser: "neural",
      layers: 1,
      hidden: 256,
      epochs: 1,
      output,
    });
    const { child, exited, url } = await startServer([output, "--threads", "1"]);
    const log = child.stderr.toArray();
    const client = new AbortController();
    const ask = (lines, options) =>
      post(
        url,
        { parser: "", input: "horizontal", data: `${"long ".repeat(length)}\n`.repeat(lines) },
        options,
      );
    const abandoned = ask(200_000 / length, { signal: client.signal }).catch(() => {});
    // Requests take turns, so the first is under way once two later ones have been answered.
    for (let i = 0; i < 2; i++) expect((await ask(1)).status).toBe(200);
    client.abort();
    await abandoned;
    child.kill("SIGTERM");
    expect(await exited).toEqual([0, null]);
    expect(String(Buffer.concat(await log))).not.toContain("failed");
  },
);
