/** Shows the download of a pretrained encoder. */
import type { OnDownload } from "../../data/files/download-progress.js";
import type { Model } from "../../parser/engine/model/model.js";
import { loadModel } from "../../parser/engine/model/storage.js";
import type { EncoderFlags } from "../flags/common.js";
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

export function openModel(path: string, { encoder, device }: EncoderFlags = {}): Promise<Model> {
  return loadModel(path, { encoder, device, onDownload: showDownloads(), onWarning: warn });
}
