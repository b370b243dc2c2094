import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder, stemma } from "../../testing/command-line.js";
import { examplePath } from "../../testing/examples.js";

const scratch = scratchFolder();
const treesIn = (conllu) => conllu.match(/(?<=^# tree = ).*\n/gm).join("");

it("synthetic trees alone train a parser for real sentences", { tags: ["slow"] }, () => {
  const model = join(scratch, "en.stemma");
  stemma(["train", "-", "--delex", "-o", model], stemma(["synth", "--lang", "Eng", "-n", "500"]).stdout);
  const parsed = stemma(["parse", "-m", model, examplePath("test")]).stdout;
  expect(
    JSON.parse(stemma(["eval", examplePath("test"), "-", "--json"], parsed).stdout).metrics.LAS.f1,
  ).toBeGreaterThan(75);
});

it("synth is generate and gf2ud in one, and writes a parallel treebank to a file for each language", () => {
  const flags = ["-n", "20", "--seed", "5", "--unique"];
  const trees = stemma(["gf", "generate", "bundled", ...flags]).stdout;
  const { stdout, stderr } = stemma(["gf", "gf2ud", "bundled", "--lang", "Fin"], trees);
  expect(stderr).toMatch(/^20 sentences, \d+ words; 100.00% of the arcs have a label/);
  expect(stemma(["synth", "--lang", "Fin", ...flags]).stdout).toBe(stdout);

  stemma(["synth", "--lang", "Swe,Fin", ...flags, "-o", join(scratch, "{lang}.conllu")]);
  const [swedish, finnish] = ["Swe", "Fin"].map((lang) =>
    readFileSync(join(scratch, `${lang}.conllu`), "utf8"),
  );
  expect([treesIn(swedish), finnish.replaceAll("/Fin", "")]).toEqual([trees, stdout]);
});

it("probs estimates a model that generate takes", () => {
  const [tree, probs] = ["Heading (UttInterj yes_Interj)\n", join(scratch, "one.probs")];
  stemma(["gf", "probs", "bundled", "-o", probs], `-- a comment\n\nEveryday: ${tree}`);
  expect(stemma(["gf", "generate", "bundled", "--probs", probs, "-n", "3"]).stdout).toBe(tree.repeat(3));
});

it("ud2gf and linearize translate", { tags: ["slow"] }, () => {
  const english = stemma(
    ["gf", "gf2ud", "bundled", "--lang", "Eng"],
    "Heading (UttNP (UseTerm (DetCN this_Det (UseKernel (UseN house_N)))))",
  );
  const { stdout, stderr } = stemma(["gf", "ud2gf", "bundled", "--lang", "Eng"], english.stdout);
  expect(stderr).toBe("2 words: 100.00% covered, 100.00% interpreted\n");
  expect(stemma(["gf", "linearize", "bundled", "-", "--lang", "Swe"], stdout).stdout).toBe("&| detta hus\n");
});

it.each([
  [["synth", "--lang", "Deu"], "", 2, "use one of EverydayEng, EverydayFin, EverydaySwe"],
  [["synth", "--lang", "Eng", "--max-depth", "2"], "", 2, "no tree of the category Top"],
  [["synth", "--lang", "Eng", "--grammar", examplePath("dev")], "", 1, "not a compiled GF grammar"],
  [["gf", "linearize", "bundled"], "", 2, "name a language with --lang"],
  [
    ["gf", "linearize", "bundled", "--lang", "Eng"],
    "\nUseN old_A",
    1,
    "standard input:2: column 6: UseN needs",
  ],
  [["gf", "probs", "bundled"], "", 1, "no trees to estimate from"],
])("%j is refused", (args, input, status, message) => {
  expect(stemma(args, input)).toMatchObject({ status, stderr: expect.stringContaining(message) });
});
