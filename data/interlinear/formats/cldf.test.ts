import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder } from "../../../testing/command-line.js";
import { converterIn, glossedWords } from "../../../testing/interlinear.js";
import { collectSentences } from "../../conll/sentence.js";
import { convert } from "../../conversion/convert.js";

const scratch = scratchFolder();
const read = converterIn(scratch);
const TERMS = "http://cldf.clld.org/v1.0/terms.rdf#";

function dataset(name, url) {
  const folder = join(scratch, name, "cldf");
  mkdirSync(folder, { recursive: true });
  const columns = Object.entries({
    Key: "id",
    A: "primaryText",
    B: "analyzedWord",
    C: "gloss",
    D: "translatedText",
    E: "metaLanguageReference",
  }).map(([name, term]) => ({
    name,
    propertyUrl: TERMS + term,
    ...("BC".includes(name) && { separator: " / " }),
  }));
  const tables = [
    { url: "languages.csv" },
    { url, "dc:conformsTo": `${TERMS}ExampleTable`, tableSchema: { columns } },
  ];
  writeFileSync(
    join(folder, "Generic-metadata.json"),
    JSON.stringify({ dialect: { delimiter: ";" }, tables }),
  );
  writeFileSync(
    join(folder, "igt.csv"),
    'Key;A;B;C;D;E\nex-1;Sira tanuko.;sira / tanu-ko;at first / sing-PST;"She sang;\nat first.";en\n',
  );
  return join(scratch, name);
}

it("follows the metadata of a folder to its table, columns and separators", async () => {
  const [sentence] = await collectSentences(convert(dataset("good", "igt.csv")));
  expect(glossedWords(sentence)).toBe("Sira/at.first tanuko/sing-PST .");
  expect(sentence.comments).toEqual([
    "# sent_id = ex-1",
    "# source = igt.csv:2",
    "# text = Sira tanuko.",
    "# text_en = She sang; at first.",
  ]);
});

it.each(["../igt.csv", "/igt.csv", "file:igt.csv"])("does not follow it to %s", (url) =>
  expect(collectSentences(convert(dataset("bad", url)))).rejects.toThrow("outside the dataset's folder"),
);

it.each([
  [
    "a backslash and t between morphemes",
    "Primary_Text,Analyzed_Word,Gloss\nMila tanuko.,mila\\ttanu\\t-ko,woman\\tsing\\t-PST",
  ],
  ["spaces between words", "Primary_Text,Analyzed_Word,Gloss\nMila tanuko.,mila tanu-ko,woman sing-PST"],
  ["no analysed words", "Primary_Text,Analyzed_Word,Gloss\nMila tanuko.,,woman\tsing-PST"],
  [
    "spaces after the commas",
    'Primary_Text, Note, Analyzed_Word, Gloss\nMila tanuko., "a, b", mila tanu-ko, woman sing-PST',
  ],
  [
    "a title and semicolons",
    "Examples;;\nGloss;Primary_Text;Analyzed_Word\nwoman sing-PST;Mila tanuko.;mila tanu-ko",
  ],
  [
    "columns of other names",
    'Sentence\tSegmentation\tGloss\tEnglish\nMila tanuko.\tmila tanu-ko\twoman sing-PST\t"Sing," she said.',
  ],
])("reads a bare table with %s", async (_, table) => {
  expect(await read(table)).toMatchObject({ glossed: ["Mila/woman tanuko/sing-PST ."], warnings: [] });
});

it("names the row whose quote is not closed", () =>
  expect(read('Primary_Text,Gloss\nmila,woman\n"pemi,child\nrusa,deer\n')).rejects.toThrow(
    "text:3: the row does not end",
  ));
