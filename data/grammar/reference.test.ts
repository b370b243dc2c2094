/** Against what GF and gf-ud made of others' grammars. STEMMA_PGF names a folder with a `.pgf` for each set, as CONTRIBUTING.md lists them. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import { findingsIn } from "../../testing/grammars.js";
import { piecesOf } from "./gf2ud/pieces.js";
import { HEAD } from "./labels/configuration.js";
import { loadGrammar } from "./load-grammar.js";

const { STEMMA_DATA: data = "", STEMMA_PGF: grammars = "" } = process.env;
const scratch = scratchFolder();

function read(...path) {
  const bytes = readFileSync(join(data, "gf", ...path));
  return (path.at(-1).endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
}

const nodesUnder = (node) => [node, ...node.args.flatMap(nodesUnder)];

/** The words where the references are known to go wrong, or to be no UD. docs/grammars.md gives the reasons. */
function excusedWords(converter, tree) {
  const { configuration, linearizer } = converter;
  const pieces = piecesOf(linearizer.linearize(tree)?.tokens ?? []);
  const conversion = converter.convert(tree);
  if (!conversion || pieces.some(({ join }) => join === "bound")) return undefined;
  const { root, words, wordOf } = conversion;
  const isUnsound = (node) => {
    const rule = configuration.abstractRules.get(node.tree.name)?.at(-1);
    const head = node.args[configuration.labelsOf(node.tree).indexOf(HEAD)];
    const hasNoHead = node.args.length > 0 && wordOf(node) && !(head && wordOf(head));
    return node.isMissing || hasNoHead || (rule && rule.labels.length < node.args.length);
  };
  if (nodesUnder(root).some(isUnsound)) return undefined;
  const isInMultiword = ({ node } = {}) =>
    node?.args.length === 0 && pieces.filter((piece) => piece.node === node).length > 1;
  const isRelabelledLeaf = ({ node, text }) =>
    node.args.length === 0 && configuration.concreteRules.get("*")?.some(({ forms }) => forms?.has(text));
  const hasRivalTarget = ({ node }, head) =>
    configuration.concreteRules.get(node.tree.name)?.some(({ target }) => target === head?.deprel) &&
    words.some((other) => other.id < head.id && other.head === head.head && other.deprel === head.deprel);
  return words.map(
    ({ head }, i) =>
      isInMultiword(pieces[i]) ||
      isInMultiword(pieces[head - 1]) ||
      isRelabelledLeaf(pieces[i]) ||
      hasRivalTarget(pieces[i], words[head - 1]),
  );
}

describe.each([
  ["minilang", "minilang", "Eng", "gf-ud/MiniLang"],
  ["structures-eng", "structures-eng", "Eng", "gf-ud/Structures"],
  ...["Eng", "Swe"].flatMap((lang) =>
    ["lang", "lang-treebanks"].map((set) => [set, "lang", lang, "gf-rgl/Lang"]),
  ),
  ...["Eng", "Swe", "Fin"].map((lang) => ["resourcedemo", "resourcedemo", lang, "gf-rgl/Lang"]),
  ...["Ger", "Fre"].map((lang) => ["resourcedemo", "resourcedemo", lang]),
  ...["Eng", "Swe"].map((lang) => ["minilang-2020", "minilang-2020", lang]),
  ...["Eng", "Lat", "Swe"].map((lang) => ["exemplum", "exemplum", lang]),
])("%s (%s.pgf) in %s", (set, pgf, lang, stem) => {
  const path = join(grammars, `${pgf}.pgf`);
  const isAtHand = data !== "" && grammars !== "" && existsSync(path);
  const linesOf = (name) => read("reference", set, name).split("\n").slice(0, -1);

  async function load() {
    const grammar = await loadGrammar(path, {
      labels: stem && ["", lang].map((end) => join(data, "gf", "labels", `${stem}${end}.labels`)),
    });
    return { grammar, trees: linesOf("trees.gft").map((text) => grammar.parseTree(text)) };
  }

  it.skipIf(!isAtHand)("is linearized as by GF", async () => {
    const { grammar, trees } = await load();
    expect(trees.map((tree) => grammar.linearize(tree, lang))).toEqual(linesOf(`${lang}.lin.txt`));
    expect(trees.map((tree) => grammar.linearize(tree, lang, { brackets: true }))).toEqual(
      linesOf(`${lang}.bracket.txt.gz`),
    );
  });

  if (!stem) return;
  it.skipIf(!isAtHand)("gets the reference's heads and labels, in valid UD", async () => {
    const { grammar, trees } = await load();
    const blocks = read(
      "reference",
      set,
      `${lang}.${stem.startsWith("gf-ud") ? "gfud" : "vd"}.conllu.gz`,
    ).split(/\n\n+(?=#)/);
    const sentences = trees.map((tree, i) => grammar.toUd(tree, { lang, id: `${i}` }));
    const differences = [];
    let compared = 0;
    for (const [i, tree] of trees.entries()) {
      const rows = blocks[i]
        .split("\n")
        .filter((line) => /^\d/.test(line))
        .map((line) => line.split("\t"));
      const excused = excusedWords(grammar.converter(lang), tree);
      // vd keeps a token with a space in it as one word.
      if (!excused || rows.some(([, form]) => /\S\+\S/.test(form))) continue;
      for (const [j, { form, head, deprel }] of sentences[i].words.entries()) {
        if (excused[j]) continue;
        const expected = `${rows[j]?.[6]} ${rows[j]?.[7].replace(/^neg$/, "advmod")}`;
        compared++;
        if (`${head} ${deprel}` !== expected)
          differences.push(`tree ${i + 1}, ${form}: ${head} ${deprel}, not ${expected}`);
      }
    }
    expect(differences).toEqual([]);
    expect(compared).toBeGreaterThan(500);
    expect(await findingsIn(sentences.filter(Boolean), join(scratch, "reference.conllu"))).toEqual([]);
  });
});
