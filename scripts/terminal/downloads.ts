/** Shows the download of a pretrained encoder. */
import type { OnDownload } from "../../data/files/download-progress.js";
import type { Model } from "../../parser/engine/model/model.js";
import { loadModel } from "../../parser/engine/model/storage.js";
import { groupDigits, note, warn } from "./messages.js";
import { openProgress, type Progress } from "./progress.js";

/** A smaller download is too quick to need a progress bar. */
const NOTABLE_BYTES = 1e6;

export function showDownloads(): OnDownload {
  const bars = new Map<string, Promise<Progress>>();
  return ({ file, bytes, total }) => {
    if (total !== undefined && total < NOTABLE_BYTES) return;
    if (!bars.has(file)) note(`downloading ${file}${total ? `, ${groupDigits(total / 1e6)} MB` : ""}`);
    const bar = bars.get(file) ?? openProgress("downloading");
    bars.set(file, bar);
    if (total) void bar.then(({ update, stop }) => (bytes < total ? update(bytes / total) : stop()));
  };
}

/** `encoder` says where to find the model's encoder, if not under the name that the model records. */
export function openModel(path: string, encoder?: string): Promise<Model> {
  return loadModel(path, { encoder, onDownload: showDownloads(), onWarning: warn });
}
