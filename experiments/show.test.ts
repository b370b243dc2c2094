import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { SaxesParser } from "saxes";
import { expect, it } from "vitest";
import { createSentence } from "../data/conll/sentence.js";
import { levelsOf } from "../data/drawing/arc-layout.js";
import { scratchFolder, stemma } from "../testing/command-line.js";
import { examplePath, examples, withWords } from "../testing/examples.js";
import { anyTree } from "../testing/random-trees.js";
import { worstFirst } from "./evaluation/corrections.js";
import { evaluate } from "./evaluation/evaluate.js";
import { showTrees } from "./show.js";

async function shown(sentences, options) {
  let text = "";
  for await (const piece of showTrees(sentences, options)) text += piece;
  return text;
}

const tree = (...words) => createSentence(words.map(([form, head, deprel]) => ({ form, head, deprel })));
const gold = tree(["A", 2, "det"], ["man", 3, "nsubj"], ["came", 0, "root"], ["running", 2, "acl"]);

it("a terminal shows a crossing arc, and what gold has for a wrong one", async () => {
  const wrong = withWords([gold], ({ id }) => (id === 1 ? { deprel: "amod" } : {}));
  expect((await shown(wrong, { gold: [gold] })).split("\n").slice(0, -2)).toEqual([
    "# 1 of 4 wrong",
    "# A man came running",
    "    ╭─ 1 amod  ✗ det of 2  A",
    "  ╭─┼─ 2 nsubj             man",
    "●─┴─│─ 3 root              came",
    "    ╰─ 4 acl               running",
  ]);
});

it("any tree can be read back from its drawing in a terminal", async () => {
  await fc.assert(
    fc.asyncProperty(anyTree(), async (heads) => {
      const sentence = tree(...Array.from(heads.slice(1), (head) => ["w", head, "dep"]));
      const rows = (await shown([sentence])).split("\n").slice(1, -2);
      // A word's branch begins on its head's trunk. Its own trunk is the last junction on its row.
      const start = (row) => rows[row].search(/[●╭╰├]/);
      const read = rows.map((line, row) => {
        if (line.includes("●")) return 0;
        const column = start(row);
        let top = row;
        while (!"╭┬".includes(rows[top][column])) top--;
        return 1 + rows.findIndex((other, i) => i >= top && "┬┴┼".includes(other[column]));
      });
      expect(read).toEqual([...heads.slice(1)]);
    }),
  );
});

it("arcs that overlap never share a height", () => {
  fc.assert(
    fc.property(anyTree(), (heads) => {
      const arcs = [...heads]
        .map((head, dependent) => ({ head, dependent }))
        .filter(({ head }, i) => i > 0 && head > 0);
      const levels = levelsOf(arcs, heads.length - 1);
      const gaps = arcs.flatMap(({ head, dependent }, i) =>
        Array.from(
          { length: Math.abs(head - dependent) },
          (_, gap) => `${Math.min(head, dependent) + gap} ${levels[i]}`,
        ),
      );
      expect(new Set(gaps).size).toBe(gaps.length);
    }),
  );
});

it("the wrong words are those that LAS counts, and the worst sentence is first", async () => {
  const system = withWords(examples("test"), ({ upos, deprel }) => ({
    deprel: upos === "DET" ? "dep" : `${deprel}:x`,
  }));
  const counts = (await worstFirst(examples("test"), system)).map(({ corrections }) => corrections.size);
  const { LAS } = (await evaluate(examples("test"), system)).metrics;
  expect(counts.reduce((sum, count) => sum + count)).toBe(LAS.system - LAS.correct);
  expect([counts[0], counts.at(-1), counts]).toEqual([3, 0, counts.toSorted((a, b) => b - a)]);
});

it("a word that gold splits otherwise is marked", async () => {
  const joined = tree(["Aman", 2, "nsubj"], ["came", 0, "root"], ["running", 1, "acl"]);
  expect(await shown([joined], { gold: [gold] })).toMatch(
    /✗ no such word +Aman\n.*came\n.*✗ acl of another word/,
  );
});

it("any word stays text in SVG, and cannot drive a terminal", async () => {
  const forms = ["<script>", "&amp;", `"'`, "]]>", "\x1b[2J"];
  const sentence = tree(...forms.map((form, i) => [form, i, form]));
  const texts = [];
  const reader = new SaxesParser();
  reader.on("text", (text) => texts.push(text));
  reader.write(await shown([sentence], { format: "svg" })).close();
  expect(texts).toEqual(expect.arrayContaining([...forms.slice(0, -1), "\uFFFD[2J"]));
  expect(await shown([sentence])).not.toContain("\x1b");
});

it("the command draws as many sentences as asked, in the format asked", () => {
  const show = (...flags) => stemma(["show", examplePath("test"), "--limit", "2", ...flags]).stdout;
  expect(show().match(/●/g)).toHaveLength(2);
  expect(show("--format", "html", "--gold", examplePath("test")).match(/<svg/g)).toHaveLength(2);
  expect(stemma(["show", "-o", "tree.png"]).stderr).toContain(".svg, .html or .tex");
  expect(stemma(["show", "--gold", "-"]).status).toBe(2);
});

it("a .tex file has a tikz-dependency picture, in which the user's text stays text", () => {
  const output = join(scratchFolder(), "trees.tex");
  const rows = [
    "1\t\\input{x}\t_\tX\t_\t_\t2\ta_b\t_\t_",
    "2\tR&D\t_\tNOUN\t_\t_\t0\troot\t_\t_",
    "3\t5%\t_\t_\t_\t_\t_\t_\t_\t_",
  ];
  expect(stemma(["show", "-o", output], `${rows.join("\n")}\n\n`).status).toBe(0);
  const [start, picture, end] = readFileSync(output, "utf8").split(/\\(?:begin|end)\{dependency\}\n/);
  expect([start.includes("\\usepackage{tikz-dependency}"), end]).toEqual([true, "\\end{document}\n"]);
  expect(picture.trim().split(/\n */)).toEqual([
    "\\begin{deptext}[column sep=1.2em]",
    "{\\char92{}}input{\\char123{}}x{\\char125{}} \\& R{\\char38{}}D \\& 5{\\char37{}} \\\\",
    "X \\& NOUN \\&  \\\\",
    "\\end{deptext}",
    "\\depedge[edge height=3ex]{2}{1}{a{\\char95{}}b}",
    "\\deproot[edge height=6ex]{2}{root}",
  ]);
});

it.each(["text", "svg", "html", "tex"])("the format %s has the glosses", async (format) => {
  const glossed = withWords([gold], ({ id }) => (id === 3 ? { misc: "Gloss=come-PST" } : {}));
  expect(await shown(glossed, { format })).toContain("come-PST");
});

it("a sentence is picked by its id, or by its position if it has none", async () => {
  const named = { ...tree(["Go", 0, "root"]), comments: ["# sent_id = caf\u00e9"] };
  expect(await shown([gold, named, gold], { ids: ["cafe\u0301"] })).toBe(await shown([named]));
  expect(await shown([named, gold], { ids: ["2"], gold: [named, gold] })).toMatch(
    /^# 0 of 4 wrong\n[^#]*#[^#]*$/,
  );
  expect(stemma(["show", examplePath("test"), "--id", "none"])).toMatchObject({
    status: 1,
    stderr: 'error: no sentence has the sent_id "none"\n',
  });
});
