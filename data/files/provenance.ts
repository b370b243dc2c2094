/** What a downloaded treebank says of its licence and its makers. */
import { readFile } from "node:fs/promises";
import { join } from "node:path";

export interface Provenance {
  /** The licence's name, such as "CC BY-SA 4.0". */
  licence?: string;
  /** The treebank's contributors. */
  credit?: string;
  /** The full text of the treebank's LICENSE.txt. */
  licenceText?: string;
}

/** Each UD treebank's README ends in a block of `Name: value` lines. */
export async function readProvenance(folder: string): Promise<Provenance> {
  const [markdown, plain, licenceText] = await Promise.all(
    ["README.md", "README.txt", "LICENSE.txt"].map((name) =>
      readFile(join(folder, name), "utf8").catch(() => undefined),
    ),
  );
  const field = (name: string): string | undefined =>
    [...(markdown ?? plain ?? "").matchAll(new RegExp(`^${name}:[ \\t]*(\\S.*)`, "gm"))].at(-1)?.[1].trim();
  return {
    licence: field("License") ?? /\S.*/.exec(licenceText ?? "")?.[0].trim(),
    credit: field("Contributors"),
    licenceText,
  };
}
