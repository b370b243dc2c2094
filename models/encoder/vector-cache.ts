/** Keeps an encoder's vectors in a folder, a file for each sentence, so that threads and machines can share them. */
import { createHash, randomUUID } from "node:crypto";
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { renameWithRetries } from "../../data/files/rename.js";
import type { Matrix } from "../neural/matrix.js";
import type { Encoder } from "./encoder.js";

const FORMAT_VERSION = 1;

async function read(path: string, rows: number): Promise<Matrix | undefined> {
  const bytes = await readFile(path).catch(() => undefined);
  // A crash of the machine may leave a file empty.
  if (!bytes?.length || bytes.length % (4 * rows) !== 0) return undefined;
  return { rows, columns: bytes.length / 4 / rows, values: new Float32Array(new Uint8Array(bytes).buffer) };
}

/** A failure to write, as on a full disk, is ignored, since it only costs time. */
async function write(path: string, { values }: Matrix): Promise<void> {
  const draft = `${path}.${randomUUID()}`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, values);
    await renameWithRetries(draft, path);
  } catch {
    await rm(draft, { force: true }).catch(() => {});
  }
}

/** `identity` distinguishes the encoder from others. The encoder is opened only if the folder lacks a sentence. */
export function withVectorCache(open: () => Promise<Encoder>, folder: string, identity: string): Encoder {
  return async (sentences) => {
    const paths = sentences.map((forms) => {
      const name = createHash("sha256")
        .update(JSON.stringify([FORMAT_VERSION, identity, forms]))
        .digest("hex");
      return join(folder, name.slice(0, 2), name.slice(2));
    });
    const vectors: (Matrix | undefined)[] = [];
    for (const [i, path] of paths.entries()) vectors.push(await read(path, sentences[i].length));
    const missing = [...vectors.keys()].filter((i) => !vectors[i]);
    const encoded = missing.length > 0 ? await (await open())(missing.map((i) => sentences[i])) : [];
    for (const [place, i] of missing.entries()) {
      vectors[i] = encoded[place];
      await write(paths[i], encoded[place]);
    }
    return vectors as Matrix[];
  };
}
