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

  it("refuses a mix of text and trees", async () => {
    await expect(detectInput([prose, trees], {})).rejects.toThrow(/give one kind at a time/);
  });

  it("names the file that cannot be read, and does not call its folder another kind", async () => {
    const broken = folderOf("broken", ["a.txt"]);
    symlinkSync(join(scratch, "gone.txt"), join(broken, "link.txt"));
    await expect(detectInput([prose, broken], {})).rejects.toThrow(/link\.txt: cannot read/);
  });
});
