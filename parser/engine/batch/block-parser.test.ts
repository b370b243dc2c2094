import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readBlock } from "../../../data/conll/block-reader.js";
import { splitIntoBlocks } from "../../../data/conll/blocks.js";
import { examplePath, examples } from "../../../testing/examples.js";
import { mutated, survives } from "../../../testing/fuzz.js";
import { Observations } from "../pipeline/observations.js";
import { train } from "../training/train.js";
import { BlockParser } from "./block-parser.js";
import { TreeRewriter } from "./tree-rewriter.js";

const model = await train(examples("train"), { epochs: 2 });

const row = (id, form, rest = "_\t_\t_\t_") => `${id}\t${form}\t_\tNOUN\t_\tNumber=Sing\t${rest}\n`;
const rows = (...forms) => forms.map((form, i) => row(i + 1, form)).join("");
const CLEAN = `# text = é\n${row("1-2", "du")}${rows("de", "le", "élan", "_", '"')}\n`;
const UNUSUAL = {
  "a curly apostrophe": `${rows("it", "’s")}\n`,
  "an empty node": `${rows("a")}${row("1.1", "b")}\n`,
  "carriage returns": `${rows("a", "b")}\n`.replaceAll("\n", "\r\n"),
  "a padded comment": `# a \n${rows("a")}\n`,
  "a padded cell": `${row(1, "a", "_\t_\t_ \t_")}\n`,
  "an empty cell": `${row(1, "a", "_\t_\t\t_")}\n`,
  "a quoted cell": `${row(1, '","')}\n`,
  PHEAD: `${row(1, "a", "0\troot\t0\troot")}\n`,
  "an id with a zero": `${row("01", "a")}\n`,
  "a wrong id": `${row(2, "a")}\n`,
  "a range past the end": `${row("1-3", "a")}${rows("a", "b")}\n`,
  "a range that runs down": `${rows("a")}${row("2-1", "a")}${row(2, "b")}\n`,
  "ranges that overlap": `${row("1-2", "a")}${rows("a")}${row("2-3", "a")}${row(2, "b")}${row(3, "c")}\n`,
  "a comment among words": `${rows("a")}# b\n\n`,
  "comments alone": `# a\n\n${rows("a")}\n`,
  "too many words": `${rows(..."abcdefg")}\n`,
};

async function blocksOf(bytes, maxWords) {
  const blocks = [];
  for await (const block of splitIntoBlocks([Buffer.from(bytes)], { forgiveHeads: true, maxWords }))
    blocks.push(block);
  return blocks;
}

/** Sentences that were read already cannot take the fast path. */
async function expectSameBothWays(bytes, maxWords, using = model) {
  const [quick, usual] = [new BlockParser(using, {}), new BlockParser(using, {})];
  const [said, expected] = [new Observations(), new Observations()];
  const shown = ({ bytes, observed, ...rest }, total) => {
    total.merge(observed);
    return { text: Buffer.from(bytes).toString("latin1"), ...rest };
  };
  for (const block of await blocksOf(bytes, maxWords))
    expect(shown(await quick.parse(block), said)).toEqual(
      shown(await usual.parse(readBlock(block)), expected),
    );
  expect(said).toEqual(expected);
}

describe("parsing in the bytes", () => {
  it.each(Object.entries(UNUSUAL))(
    "leaves a sentence with %s to the pipeline, and no other",
    async (name, text) => {
      const [block] = await blocksOf(CLEAN + text + CLEAN, 6);
      const pieces = new TreeRewriter(model.pipeline.treeStep({})).rewrite(block, new Observations());
      const left = pieces.filter((piece) => !(piece instanceof Uint8Array));
      // These end in no row and blank line, so the next sentence goes with them.
      const isOpenEnded = name === "carriage returns" || name === "a comment among words";
      expect(left.map(({ bytes, firstLine }) => [Buffer.from(bytes).toString(), firstLine])).toEqual([
        [isOpenEnded ? text + CLEAN : text, 9],
      ]);
      await expectSameBothWays(CLEAN + text + CLEAN + text, 6);
    },
  );

  it.each([{}, { preset: "accurate" }, { delex: true }, { tagger: true }, { oovSuffix: true }])(
    "gives what the pipeline does, for a model with %o",
    async (options) => {
      const other = await train(examples("train"), { epochs: 1, ...options });
      await expectSameBothWays(readFileSync(examplePath("test")) + CLEAN, undefined, other);
    },
  );

  it("is not for options that write more than trees", () => {
    for (const option of ["confidence", "keepHeads", "clearDeps", "tagOnly"])
      expect(model.pipeline.treeStep({ [option]: true })).toBeUndefined();
  });

  it("warns of DEPS only if the tree changes", async () => {
    const warnings = async (rest) => {
      const [block] = await blocksOf(`${row(1, "a", rest)}\n`);
      return (await new BlockParser(model, {}).parse(block)).observed.warnings.size;
    };
    expect(await warnings("0\troot\t0:root\t_")).toBe(0);
    expect(await warnings("0\tdep\t_\t_")).toBe(0);
    expect(await warnings("0\tdep\t0:root\t_")).toBe(1);
    expect(await warnings("_\troot\t0:root\t_")).toBe(1);
  });

  it("gives the same after it has met more word types than it can keep", async () => {
    const forms = (i) => Array.from({ length: 20 }, (_, j) => (j % 2 ? "the" : (20 * i + j).toString(36)));
    await expectSameBothWays(Array.from({ length: 4000 }, (_, i) => `${rows(...forms(i))}\n`).join(""));
  });

  it("gives the same for damaged input", async () => {
    const samples = [CLEAN.repeat(3), ...Object.values(UNUSUAL).map((text) => CLEAN + text + CLEAN)];
    const inputs = fc.oneof(mutated([CLEAN.repeat(3)], ["2-3", "1.1"]), mutated(samples));
    await survives(inputs, (bytes) => expectSameBothWays(bytes), 1500);
  });
});
