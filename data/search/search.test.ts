import fc from "fast-check";
import { expect, it } from "vitest";
import { stemma } from "../../testing/command-line.js";
import { examplePath, examples } from "../../testing/examples.js";
import { anyTree } from "../../testing/random-trees.js";
import { parseConll } from "../conll/reader.js";
import { createSentence } from "../conll/sentence.js";
import { compilePattern } from "./pattern.js";
import { countMatches } from "./search.js";

const idsOf = (pattern, sentence) =>
  compilePattern(pattern)
    .match(sentence)
    .map((match) => Object.values(match).map(({ id }) => id));

it("finds what trying all combinations of words finds", () => {
  fc.assert(
    fc.property(anyTree(), (heads) => {
      const sentence = createSentence(Array.from(heads.slice(1), (head, i) => ({ form: "ab"[i % 2], head })));
      const ids = sentence.words.map(({ id }) => id);
      const triples = ids.flatMap((h) => ids.flatMap((a) => ids.map((b) => [h, a, b])));
      expect(idsOf("H -> A; H -> B; A << B; B[form=a] without { B -> * }", sentence)).toEqual(
        triples.filter(
          ([h, a, b]) => heads[a] === h && heads[b] === h && a < b && b % 2 === 1 && !heads.includes(b),
        ),
      );
      expect(idsOf("pattern { H -> * }", sentence)).toEqual(
        ids.filter((id) => heads.includes(id)).map((id) => [id]),
      );
    }),
  );
});

it("counts matches by any attributes", async () => {
  const objects = examples("train").flatMap(({ words }) =>
    words.filter(({ deprel, upos }) => deprel === "obj" && /^(NOUN|PRON)$/.test(upos)),
  );
  const { matches, groups } = await countMatches(
    "set N = NOUN|PRON V -[obj]-> O[upos=$N]",
    examples("train"),
    { by: ["O.upos"] },
  );
  expect(matches).toBe(objects.length);
  expect(groups).toEqual(
    ["NOUN", "PRON"].map((tag) => ({
      values: [tag],
      matches: objects.filter(({ upos }) => upos === tag).length,
    })),
  );
});

it("refuses a pattern whose words combine in too many ways", () => {
  const sentence = createSentence(Array.from({ length: 50 }, () => ({ form: "a" })));
  expect(() => idsOf("A; B; C; D; E; F", sentence)).toThrow("relate its words");
});

it("the command gives CoNLL-U in a pipe, and matches in context or counts if asked", () => {
  const search = (...flags) => stemma(["search", "V -[ccomp]-> C", examplePath("train"), ...flags]).stdout;
  const wanted = examples("train").filter(({ words }) => words.some(({ deprel }) => deprel === "ccomp"));
  expect(parseConll(search()).map(({ words }) => words)).toEqual(wanted.map(({ words }) => words));
  expect(search("--format", "context", "--limit", "1")).toMatch(
    /^\S+train.conllu:\d+ \S+\n {2}.*\[\w+\/V\] .*\[\w+\/C\].*\n$/,
  );
  expect(search("--by", "V.upos")).toMatch(
    new RegExp(`^V.upos +Matches +Share\nVERB .*in ${wanted.length} sentences\n$`, "s"),
  );
});

it.each([
  [["V -[obj"], 'expected "]->"'],
  [["N[upso=X]"], "did you mean upos"],
  [["pattern { }"], "no words"],
  [["N", "--by", "M.lemma"], "no word M"],
  [["N", "--by", "lemma"], "such as N.lemma"],
])("%j is a fault of usage", (args, message) => {
  expect(stemma(["search", ...args])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
