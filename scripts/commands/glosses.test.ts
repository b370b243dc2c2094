import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { parseConll } from "../../data/conll/reader.js";
import { withoutTrees } from "../../data/conll/sentence.js";
import { formatSentence } from "../../data/conll/writer.js";
import { scratchFolder, stemma } from "../../testing/command-line.js";

const MODEL = fileURLToPath(
  new URL("../../parser/engine/model/fixtures/v1-tokenizer.stemma", import.meta.url),
);
const TEXT =
  "\\ref a.1\n\\tx Mila tanuko.\n\\ge woman sing-PST\n\\ft She sang.\n\n\\ref a.2\n\\tx pemi nako\n\\ge child\n";
const path = join(scratchFolder(), "tale.txt");
writeFileSync(path, TEXT);

it("parse takes interlinear text from a pipe, and adds only its annotation to what convert gives", () => {
  const [converted, parsed] = [["convert"], ["parse", "-m", MODEL]].map((args) => stemma(args, TEXT));
  expect(converted.stdout).toContain("Gloss=sing-PST|SpaceAfter=No");
  for (const { status, stderr } of [converted, parsed]) {
    expect(status).toBe(0);
    expect(stderr).toContain(":8: found 1 gloss for 2 words");
  }
  const trees = parseConll(parsed.stdout);
  expect(trees.flatMap(({ words }) => words).filter(({ head }) => head === 0)).toHaveLength(2);
  expect(trees.map((tree) => formatSentence(withoutTrees(tree, true))).join("")).toBe(converted.stdout);
});

it("parse does not replace interlinear text with its trees", () => {
  expect(stemma(["parse", "-m", MODEL, path, "-o", path]).stderr).toContain("would overwrite");
  expect(readFileSync(path, "utf8")).toBe(TEXT);
});
