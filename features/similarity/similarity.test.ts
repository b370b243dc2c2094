import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { withIndexedText } from "../../data/text/indexed-text.js";
import { neighbourhoods } from "../../data/text/neighbours.js";
import { tokensOf } from "../../data/text/tokens.js";
import { scratchFolder } from "../../testing/command-line.js";
import { asText, KINDS, plainText } from "../../testing/plain-text.js";
import { readClusters } from "./cluster-file.js";
import { buildClusters } from "./clusters.js";
import { buildThesaurus } from "./thesaurus.js";
import { readThesaurus } from "./thesaurus-file.js";

const folder = scratchFolder();
const output = join(folder, "output");
const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
function file(content) {
  writeFileSync(join(folder, "input"), content);
  return join(folder, "input");
}
async function pairsOf(path) {
  const pairs = [];
  await readThesaurus(path, (...pair) => pairs.push(pair.join(" ")));
  return pairs;
}

const anyText = fc.array(fc.array(fc.constantFrom(..."aaabbcdefgh"), { minLength: 1 }), {
  minLength: 1,
  maxLength: 30,
  size: "max",
});

function contextsOf(lines, word) {
  const counts = new Map();
  for (const line of lines) {
    for (const [i, token] of line.entries()) {
      const contexts =
        token === word ? [line[i - 1] && `${line[i - 1]} 0`, line[i + 1] && `${line[i + 1]} 1`] : [];
      for (const context of contexts.filter(Boolean)) counts.set(context, 1 + (counts.get(context) ?? 0));
    }
  }
  return counts;
}

describe("plain text", () => {
  it("is cut into words, numbers and punctuation", () => {
    expect(tokensOf("Cafe\u0301's 3.50... (well-known)", false).join(" ")).toBe(
      "Café ' s 3.50 ... ( well - known )",
    );
    expect(tokensOf("do n't\tU.S.", true)).toEqual(["do", "n't", "U.S."]);
  });

  it("has the same neighbours however small the batches", async () => {
    await fc.assert(
      fc.asyncProperty(anyText, fc.integer({ min: 1, max: 200 }), (lines, batch) =>
        withIndexedText(file(asText(lines)), {}, async (text) => {
          const seen = [];
          for (const { word, contexts, counts } of neighbourhoods(text, batch)) {
            const found = Array.from(contexts, (context) => [
              `${text.words[context >> 1]} ${context & 1}`,
              counts[context],
            ]);
            expect(new Map(found)).toEqual(contextsOf(lines, text.words[word]));
            seen.push(text.words[word]);
          }
          expect(seen.sort()).toEqual([...new Set(lines.flat())].sort());
        }),
      ),
    );
  });

  it("may be one line of megabytes", async () => {
    const counts = await withIndexedText(file("été ".repeat(500_000)), {}, async (text) => [
      text.words,
      text.total,
    ]);
    expect(counts).toEqual([["été"], 500_000]);
  });

  it.each([
    ["", "the corpus is empty"],
    [" \n\n", "the corpus is empty"],
    ["all words differ", "none of the corpus's 3 words occurs 2 times"],
    ["a b a b", "no two words share 5 contexts"],
    [Buffer.from("fine\ncaf\xe9\n", "latin1"), "input:2: the line has bytes that are not UTF-8"],
  ])("%j is refused", async (text, message) => {
    await expect(buildThesaurus(file(text), output)).rejects.toThrow(message);
  });
});

describe("a thesaurus", () => {
  /** Straight from the definition. */
  function bruteForce(lines, limit) {
    const tokens = lines.flat();
    const count = (word) => tokens.filter((token) => token === word).length;
    const words = [...new Set(tokens)].sort((a, b) => count(b) - count(a));
    const salient = words.map((word) =>
      [...contextsOf(lines, word)]
        .map(([context, n]) => ({
          context,
          rank: 2 * words.indexOf(context[0]) + Number(context[2]),
          lmi: n * Math.log2((n * tokens.length) / (count(word) * count(context[0]))),
        }))
        .filter(({ lmi }) => lmi > 0)
        .sort((a, b) => b.lmi - a.lmi || a.rank - b.rank)
        .slice(0, limit)
        .map(({ context }) => context),
    );
    return words.flatMap((word, i) =>
      words
        .map((other, j) => [word, other, salient[i].filter((context) => salient[j].includes(context)).length])
        .filter(([, other, overlap], j) => other !== word && overlap >= 2 && j < 6)
        .sort((a, b) => b[2] - a[2])
        .slice(0, 3)
        .map((pair) => pair.join(" ")),
    );
  }

  it("lists the overlaps of the contexts with the highest LMI", async () => {
    await fc.assert(
      fc.asyncProperty(anyText, fc.integer({ min: 3, max: 10 }), async (lines, contexts) => {
        const expected = bruteForce(lines, contexts);
        fc.pre(expected.length > 0);
        await buildThesaurus(file(asText(lines)), output, {
          contexts,
          threshold: 2,
          similar: 3,
          candidates: 6,
          minCount: 1,
        });
        expect(await pairsOf(output)).toEqual(expected);
      }),
    );
  });

  it("is the same from gzipped UTF-16 with CRLF", async () => {
    const text = asText(plainText(300));
    await buildThesaurus(file(text), output);
    const expected = readFileSync(output, "utf8");
    await buildThesaurus(
      file(gzipSync(Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le"))),
      output,
    );
    expect(readFileSync(output, "utf8")).toBe(expected);
  });

  it("is read in format 1, and from JoBimText", async () => {
    expect(await pairsOf(fixture("v1.thesaurus"))).toEqual(["gnu fox 9", "gnu cat 7", "fox gnu 9"]);
    const table = "word1\tword2\tcount\npark#NN\tgarden#NN\t41.0\tthe#DT#det\nC#\t#\t6\n";
    expect(await pairsOf(file(table))).toEqual(["park garden 41", "C# # 6"]);
  });

  it.each([
    ["a\tb\t5\na\tc\n", "input:2: expected a word, a similar word and a score"],
    ["# stemma-thesaurus 2\n", "from a newer Stemma"],
    ["# stemma-clusters 1\n1\ta\t5\n", "this file is from `stemma clusters`"],
    ["", "found no rows"],
  ])("%j is refused", async (text, message) => {
    await expect(pairsOf(file(text))).rejects.toThrow(message);
  });
});

describe("clusters", () => {
  it("find the kinds of words", async () => {
    await buildClusters(file(asText([plainText(2000).flat()])), output, { clusters: 8 });
    const clusters = await readClusters(output);
    const ofKinds = KINDS.flatMap((words) => [...new Set(words.map((word) => clusters.get(word)))]);
    expect(ofKinds).toHaveLength(new Set(clusters.values()).size);
  });

  it("end where no single move makes the text likelier", async () => {
    function likelihood(lines, clusters) {
      const pairs = lines.flatMap((line) =>
        line.slice(1).map((word, i) => [clusters.get(line[i]), clusters.get(word)]),
      );
      const count = (test) => pairs.filter(test).length;
      return pairs.reduce(
        (sum, [a, b]) =>
          sum +
          Math.log(
            count(([x, y]) => x === a && y === b) / count(([x]) => x === a) / count(([, y]) => y === b),
          ),
        0,
      );
    }
    await fc.assert(
      fc.asyncProperty(anyText, async (lines) => {
        await buildClusters(file(asText(lines)), output, { clusters: 3, minCount: 1, epochs: 100 });
        const clusters = await readClusters(output);
        const best = likelihood(lines, clusters);
        for (const word of clusters.keys()) {
          for (const other of "012")
            expect(likelihood(lines, new Map(clusters).set(word, other))).toBeLessThan(best + 1e-5);
        }
      }),
      { numRuns: 30 },
    );
  });

  it("are read in format 1, and as Brown paths", async () => {
    expect([...(await readClusters(fixture("v1.clusters")))]).toEqual([
      ["the", "0"],
      ["cat", "1"],
      ["dog", "1"],
    ]);
    expect([...(await readClusters(file("0110\tcat\t7\n")))]).toEqual([["cat", "0110"]]);
  });
});
