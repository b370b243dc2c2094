import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { stemma } from "../../testing/command-line.js";

const bundled = (split: string) =>
  fileURLToPath(new URL(`../../examples/treebank/${split}.conllu`, import.meta.url));

it("counts several files together", () => {
  const { stdout } = stemma(["stats", bundled("dev"), bundled("test")]);
  expect(stdout).toMatch(/^Words +328$/m);
  expect(stdout).toMatch(/^Non-projective sentences +2 +5\.00%$/m);
  expect(stdout).toMatch(/^root +40 +12\.20%$/m);
});

it("reads standard input, even if empty, and prints JSON", () => {
  expect(JSON.parse(stemma(["stats", "--json"]).stdout)).toMatchObject({ sentences: 0, labels: [] });
});
