import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../../../testing/command-line.js";
import { detectInput } from "./input-format.js";

const scratch = scratchFolder();

function folderOf(name, files) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  for (const file of files) writeFileSync(join(folder, file), "Birds sing.\n");
  return folder;
}

describe("detectInput", () => {
  const prose = folderOf("prose", ["a.txt"]);
  const trees = folderOf("trees", ["a.txt", "b.conllu"]);

  it("takes a folder for text only if it has no treebank", async () => {
    expect((await detectInput([prose], {})).input).toBe("text");
    expect((await detectInput([trees], {})).input).toBe("conllu");
  });

  const detected = async (text) => {
    writeFileSync(join(scratch, "file"), text);
    const { input, opened } = await detectInput([join(scratch, "file")], {});
    for await (const _ of opened[0].bytes);
    return input;
  };

  it.each([
    ["1\tThe kettle boils.\n2\tNobody hears it.\n", "numbered"],
    ["\uFEFF17\tEs regnet.\r\n18\tJa.\r\n19\tUnd wie lange?\r\n2", "numbered"],
    ["1\t我们今天下午一起去图书馆看书。\n", "numbered"],
    ["1\tJa.\t\n2\tEs regnet.\t\n", "numbered"],
    ["1\tIn\n2\tNew York\n", "conllu"],
    ["1\tThe\n2\tkettle\n3\tboils\n", "conllu"],
    ["1\tNew York\t_\tPROPN\n", "conllu"],
    ["# Setup\nRun it.\n\n# text formats\n\n# newpar tags in HTML\n", "text"],
    ["# text = Run it.\nbroken", "conllu"],
    ["# newpar\nbroken", "conllu"],
    ["Type \\c to stop, or\n\\q to quit.\n", "text"],
    ["\\ref 1\n\\tx mila tanuko\n\\ge woman sang\n", "interlinear"],
    ["\\_sh v3.0  400  Text\r\n", "interlinear"],
    ['<?xml version="1.0"?>\n<ANNOTATION_DOCUMENT AUTHOR="">', "interlinear"],
    ['<?xml version="1.0"?>\n<document version="2">\n<interlinear-text>', "interlinear"],
    ["mila tanu-ko\nwoman sing-PST\n", "interlinear"],
    ["мила тану-ко\nженщина петь-PST\n", "interlinear"],
    ["Roses are red,\nviolets are blue.\n", "text"],
    ["They met in Paris.\nThe EU-US talks failed.\nNobody was surprised.\n", "text"],
    ["Write \\gll before the words.\n", "text"],
  ])("takes %j for %s", async (text, format) => expect(await detected(text)).toBe(format));

  it.each([
    ["\\id MAT Matthew\n\\c 1\n\\v 1 The book\n", "USFM"],
    ["\\_sh v3.0  400  MDF 4.0\n\n\\lx mila\n\\ge woman\n", "dictionary"],
  ])("names the format of %j", (text, name) => expect(detected(text)).rejects.toThrow(name));

  it("refuses a mix of text and trees", async () => {
    await expect(detectInput([prose, trees], {})).rejects.toThrow(/give one kind at a time/);
  });

  it("names the file that cannot be read, and does not call its folder another kind", async () => {
    const broken = folderOf("broken", ["a.txt"]);
    symlinkSync(join(scratch, "gone.txt"), join(broken, "link.txt"));
    await expect(detectInput([prose, broken], {})).rejects.toThrow(/link\.txt: cannot read/);
  });
});
