import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { sentenceOf } from "../../../testing/arcs.js";
import { fuzz } from "../../../testing/fuzz.js";
import { parseDictionary } from "../../projection/valency.js";
import { parseTargets } from "../function-targets.js";
import { Rewriter } from "./rewriter.js";
import { parseRules } from "./rule-parser.js";

const rule = (pattern) => `rule r { pattern { ${pattern} } commands { W.upos = X } }`;
const parsed = (pattern) => parseRules(rule(pattern), "file");

describe("typeset quotes", () => {
  it.each(["“”", "„“", "„”", "””", "«»", "»«", "‘’", "‚‘", "''", "「」", '“"'])(
    "such as %s are read as straight ones",
    ([open, close]) => {
      for (const pattern of [
        "W[form=<goat>]",
        "W[form=<a>|<,>|<New York>|<%>, lemma=<l’eau>]",
        "W[form=re<[a-z]+>]",
        "W[<Number[psor]>=Sing]",
        "W[form=<a>] ; V[form=<b>]",
      ])
        expect(parsed(pattern.replaceAll("<", open).replaceAll(">", close)), pattern).toEqual(
          parsed(pattern.replace(/[<>]/g, '"')),
        );
    },
  );

  it.each([
    ["“|”|„", ["“", "”", "„"]],
    ["’s|'re|'m|d’", ["’s", "'re", "'m", "d’"]],
    ['"“a”"|"”"|"a”|b"', ["“a”", "”", "a”|b"]],
  ])("are values in %s", (values, expected) => {
    expect([...parsed(`W[form=${values}]; V[form=”]`).rules[0].pattern.constraints[0].test.values]).toEqual(
      expected,
    );
  });

  it("may close a straight one", () => {
    expect(parsed('W[form="a”] ; V[form="b”]')).toEqual(parsed('W[form="a"] ; V[form="b"]'));
  });

  it.each(["“goat", "goat”", '"goat'])("are refused in %s, with the line", (value) => {
    expect(() => parseRules(`\n${rule(`W[form=${value}]`)}`, "file")).toThrow(
      /file:2: the quotes of .* do not pair up/,
    );
  });

  it("are dropped from targets and valency frames", () => {
    expect(parseTargets('“ADP” "case"', "file")).toEqual([{ upos: "ADP", deprel: "case" }]);
    expect(parseDictionary("„czekać”: {prepnp(‘na’,acc)}", "file")).toEqual(
      parseDictionary("czekać: {prepnp(na,acc)}", "file"),
    );
  });
});

it.each([
  [`set A = re"a"\n${"set A = $A|$A\n".repeat(60)}`, "the sets come to over"],
  [rule(`${"* < ".repeat(40)}W`), "over 30 words"],
  [`set A = ${"a|".repeat(600_000)}`, "over 1000000 words and signs"],
])("rules past a limit are refused (%#)", (text, message) => {
  expect(() => parseRules(text, "file")).toThrow(message);
});

describe("a damaged file gives a value or an InputError:", () => {
  it("rules, which then run", () => {
    const sentence = sentenceOf("big/ADJ/2/amod dogs/NOUN/3/nsubj/Case=Nom bark/VERB/0/root");
    const samples = [
      readFileSync(new URL("fixtures/v1.rules", import.meta.url)),
      `tagset { tags = a|b } ${rule("W[form=“a”]")}`,
    ];
    return fuzz(samples, (bytes) => new Rewriter(parseRules(String(bytes), "file").rules).rewrite(sentence), {
      tokens: ["rule", "swap", "attach", "->", "<<", "re", "“", "”", "$", "head", "length"],
    });
  });

  it("targets", () => fuzz(["ADP case # a\n* mark\n"], (bytes) => parseTargets(String(bytes), "file")));

  it("a valency dictionary", () =>
    fuzz(["read: imperf: subj{np(str)} + obj,x{np(str);prepnp(na,acc)}\n"], (bytes) =>
      parseDictionary(String(bytes), "file"),
    ));
});
