import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../../../testing/command-line.js";
import { hasRealData, realData } from "../../../testing/real-data.js";
import { sentenceIdOf } from "../../conll/sentence.js";
import { readParallel } from "../parallel-text.js";

const scratch = scratchFolder();
const usfm = (strings) => strings.raw[0];

function saved(name, content) {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

async function paired(paths) {
  const [pairs, warnings] = [[], []];
  for await (const { source, target } of readParallel(paths, {
    onWarning: (message) => warnings.push(message),
  }))
    pairs.push([
      sentenceIdOf(target),
      ...[source, target].map(({ words }) => words.map(({ form }) => form).join(" ")),
    ]);
  return { pairs, warnings };
}

const pairedBooks = (source, target) =>
  paired([source, target].map((text, i) => saved(`${i}.txt`, `\\id RUT\n\\c 1\n${text}`)));

it.each([
  ["footnotes", usfm`Birds\f + \fr 1:1 \ft Or \+nd fowl\+nd*.\f* sing\fe + note\fe*.`],
  ["cross references", usfm`\x - \xo 1:1 \xt Ps 104:12\x*Birds sing. \rq Ps 104\rq*`],
  ["attributes of words", usfm`\wj \+w Birds|strong="H5775"\+w* \+w sing|sing\+w*.\wj*`],
  [
    "milestones",
    usfm`\zaln-s |x-strong="H1" x-content="a"\*\w Birds|x-occurrence="1"\w*\zaln-e\*
\qt-s |who="all"\*\w sing|x-occurrence="1"\w*\qt-e\*. \ts\*`,
  ],
  [
    "headings and poetry",
    usfm`Birds
\s1 A song
of \em birds\em*
\r (Ps 104)
\q1 sing.
\b
\s2 Next`,
  ],
  ["figures and other numbers", usfm`\va 2\va* \vp 1b\vp* Birds~sing.\fig A bird|src="a.jpg"\fig*`],
  ["sidebars", usfm`Birds \esb \ms About birds \p They fly. \esbe \m sing.`],
  [
    "a note that is never closed",
    usfm`Birds \f + \ft Or fowl.
\q2 sing.`,
  ],
])("leaves out %s", async (_, verse) => {
  expect((await pairedBooks(`\\ip An introduction.\n\\p\n\\v 1 ${verse}`, "\\v 1 Pemi tanu.")).pairs).toEqual(
    [["RUT.1.1", "Birds sing.", "Pemi tanu."]],
  );
});

it("joins verses where either side has a range, and names the verses that one side lacks", async () => {
  const { pairs, warnings } = await pairedBooks(
    usfm`\v 1-2 a \v 3 b \v 4a c \v 4b d \v 5 e \v 6 \f + none\f* \v 7 f`,
    usfm`\v 1 A \v 2-3 B \v 4 C \v 6 E \v 7 F`,
  );
  expect(pairs).toEqual([
    ["RUT.1.1-3", "a b", "A B"],
    ["RUT.1.4", "c d", "C"],
    ["RUT.1.7", "f", "F"],
  ]);
  expect(warnings).toEqual(["left out the chapters and verses that only one Bible has: RUT.1.5, RUT.1.6"]);
});

it("warns of a chapter that ends at different verses", async () => {
  expect((await pairedBooks("\\v 1 a", "\\v 1 Title \\v 2 A")).warnings[1]).toMatch(/may be shifted: RUT.1$/);
});

it("pairs the books of folders by their codes, and not by their files", async () => {
  for (const folder of ["one", "two"]) mkdirSync(join(scratch, folder));
  for (const [name, book] of [
    ["one/1.SFM", "MAT"],
    ["one/2.SFM", "MRK"],
    ["two/a.usfm", "MRK"],
    ["two/b.usfm", "MAT"],
  ])
    saved(name, `\\id ${book} A test\n\\c 2\n\\v 3 ${name}`);
  expect((await paired([join(scratch, "one"), join(scratch, "two")])).pairs).toEqual([
    ["MAT.2.3", "one/1.SFM", "two/b.usfm"],
    ["MRK.2.3", "one/2.SFM", "two/a.usfm"],
  ]);
});

it.each([
  ["\\id MRK\n\\c 1\n\\v 1 a", "this one has the books MRK, and the other MAT"],
  ["\\id MAT\n\\c 1\n\\v one", "b:3: \\v has no number"],
  ["Plain text.\n", "only with another Bible"],
])("refuses %j", (target, message) =>
  expect(paired([saved("a", "\\id MAT\n\\c 1\n\\v 1 a"), saved("b", target)])).rejects.toThrow(message),
);

it.skipIf(!hasRealData)("pairs the 105 verses of 1 John", async () => {
  const { pairs, warnings } = await paired(
    ["engWEB14", "spavbl"].map((name) => realData(`formats/usfm/631JN${name}.SFM`)),
  );
  expect([pairs.length, warnings]).toEqual([105, []]);
  expect(pairs.flat().join()).not.toMatch(/\\|Anointed One|Literalmente/);
});
