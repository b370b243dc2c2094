/** Gets a model's bytes in a browser. */
import { gunzipSync } from "fflate";
import { checkInflation } from "../../../data/conll/binary-formats.js";
import { concatenate } from "../../../data/conll/encoding.js";
import { InputError } from "../../../data/errors/errors.js";
import type { OnDownload } from "../../../data/files/download-progress.js";
import { damaged } from "../../../models/container/archive.js";
import { Model, type ModelOptions } from "../model/model.js";

export type ModelSource = string | URL | ArrayBuffer | Uint8Array;

export interface Download {
  bytes: Uint8Array;
  headers: Headers;
}

export async function download(
  url: string,
  onDownload?: OnDownload,
  request?: RequestInit,
): Promise<Download> {
  try {
    const { ok, status, headers, body } = await fetch(url, request);
    if (!ok || !body) throw new Error(`the server answered ${status}`);
    // The length is that of the compressed body, but the browser hands on the inflated one.
    const length = headers.has("content-encoding") ? 0 : Number(headers.get("content-length"));
    const [reader, chunks] = [body.getReader(), [] as Uint8Array[]];
    let bytes = 0;
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      chunks.push(read.value);
      bytes += read.value.length;
      onDownload?.({ file: url, bytes, total: bytes <= length ? length : undefined });
    }
    if (bytes !== length) onDownload?.({ file: url, bytes, total: bytes });
    return { bytes: concatenate(chunks), headers };
  } catch (error) {
    throw InputError.at({ file: url }, `cannot fetch the model: ${(error as Error).message}`);
  }
}

function inflated(bytes: Uint8Array, file: string): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  // A gzip file ends with its inflated size, and no more than that is inflated.
  checkInflation(
    bytes.length,
    bytes.subarray(-4).reduceRight((size, byte) => 256 * size + byte, 0),
    file,
  );
  try {
    return gunzipSync(bytes);
  } catch {
    throw damaged(file, "truncated or corrupt");
  }
}

/** Reads the bytes of a model, gzipped or not. */
export function modelIn(bytes: Uint8Array, { file = "model", ...options }: ModelOptions): Model {
  return Model.unpack(inflated(bytes, file), { ...options, file });
}
