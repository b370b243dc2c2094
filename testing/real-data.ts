/** Finds the public treebanks that some tests read. Such tests are skipped without STEMMA_DATA. */
import { readdirSync } from "node:fs";
import { join } from "node:path";

const root = process.env.STEMMA_DATA ?? "";

export const hasRealData = root !== "";

export function realData(path: string): string {
  return join(root, path);
}

/** Every gzipped CoNLL-U treebank, as a path for `realData`. GF's sample outputs are left out, since some have no words. */
export function realTreebanks(): string[] {
  if (!hasRealData) return [];
  return readdirSync(root, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".conllu.gz") && !path.startsWith("gf"))
    .sort();
}
