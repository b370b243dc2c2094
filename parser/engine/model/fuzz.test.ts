import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { createSentence } from "../../../data/conll/sentence.js";
import { packArchive, unpackArchive } from "../../../models/container/archive.js";
import { scratchFolder } from "../../../testing/command-line.js";
import { fuzz, mutated, survives } from "../../../testing/fuzz.js";
import { loadModel as loadInBrowser } from "../browser/fetch-model.js";
import { Model } from "./model.js";
import { loadModel } from "./storage.js";

const fixture = (name) => readFileSync(new URL(`fixtures/v1-${name}.stemma`, import.meta.url));
const SENTENCE = createSentence(["The", "goats", "eat", "."].map((form) => ({ form, upos: "NOUN" })));
const VALUES = [
  undefined,
  null,
  true,
  0,
  1,
  -1,
  0.5,
  3,
  2 ** 27,
  2 ** 53,
  "",
  "x",
  "__proto__",
  [],
  [0],
  ["x"],
  {},
];

function use(bytes) {
  const model = Model.fromBytes(bytes);
  model.parse(SENTENCE, { tag: model.info.tagger !== undefined, confidence: true });
  if (model.info.tokenizer) model.tokenize("Goats don't eat. We do.");
}

/** A copy in which the value at the end of a random path is another. */
function withValue(json, [step, ...steps], value) {
  const keys = typeof json === "object" && json ? Object.keys(json) : [];
  if (keys.length === 0 || step === undefined) return value;
  const key = keys[step % keys.length];
  return Object.assign(Array.isArray(json) ? [...json] : { ...json }, {
    [key]: withValue(json[key], steps, value),
  });
}

test("the container gives its entries or an InputError", () => {
  const small = packArchive({ manifest: { a: 1 }, entries: new Map([["a/b.int8", new Uint8Array(40)]]) });
  return fuzz([small, zipSync(unzipSync(small))], (bytes) => unpackArchive(bytes, "m"), { runs: 1000 });
});

describe.each(["transition", "accurate", "preprocessors", "tokenizer", "neural"])(
  "the %s model, with sound checksums,",
  (name) => {
    const { manifest, entries } = unpackArchive(fixture(name), name);
    const change = fc.tuple(
      fc.array(fc.noBias(fc.nat(9999)), { minLength: 1, maxLength: 7 }),
      fc.constantFrom(...VALUES),
    );

    test("and another value in its manifest, works or gives an InputError", () =>
      survives(
        change,
        ([path, value]) => use(packArchive({ manifest: withValue(manifest, path, value), entries })),
        40,
      ));

    test("and a changed entry, works or gives an InputError", () => {
      const changed = [...entries].map(([entry, bytes]) => {
        const json = entry.endsWith(".json") && JSON.parse(Buffer.from(bytes));
        const contents = json
          ? change.map((edit) => Buffer.from(JSON.stringify(withValue(json, ...edit))))
          : mutated([bytes]);
        return {
          weight: /\.(json|txt|tsv)$/.test(entry) ? 20 : 1,
          arbitrary: contents.map((content) => [entry, content]),
        };
      });
      return survives(
        fc.oneof(...changed),
        (entry) => use(packArchive({ manifest, entries: new Map([...entries, entry]) })),
        30,
      );
    });
  },
);

describe("a file that would take much memory", () => {
  const path = join(scratchFolder(), "big");
  // Gzip files may be joined, which makes a large one quickly.
  const zeros = Buffer.concat(new Array(3000).fill(gzipSync(Buffer.alloc(2 ** 20))));

  test.each([
    ["is refused by its first bytes", zeros, "not a Stemma model"],
    [
      "is refused by how it inflates",
      Buffer.concat([gzipSync(fixture("transition")), zeros.subarray(0, 300_000)]),
      "inflates past the limit",
    ],
  ])("%s", async (_, bytes, message) => {
    writeFileSync(path, bytes);
    await expect(loadModel(path)).rejects.toThrow(message);
  });

  test("is refused by the sizes that it declares", async () => {
    const [zip, gzip] = [
      Buffer.from(Model.fromBytes(fixture("transition")).toBytes()),
      gzipSync(fixture("transition")),
    ];
    zip.writeUInt32LE(3e9, zip.indexOf("PK\x01\x02", zip.indexOf("PK\x01\x02") + 1) + 24);
    expect(() => Model.fromBytes(zip)).toThrow("more than the limit of 2 GB");
    gzip.writeUInt32LE(2 ** 31, gzip.length - 4);
    await expect(loadInBrowser(gzip)).rejects.toThrow("inflates past the limit");
  });
});
