import type { Command } from "commander";
import { fetchModel, listModels, removeModel, type StoredModel } from "../../parser/model/catalogue.js";
import { showDownloads } from "../terminal/downloads.js";
import { groupDigits, note, print, warn } from "../terminal/messages.js";
import { formatTable } from "../terminal/table.js";

const megabytes = (bytes: number): string => `${groupDigits(Math.max(1, bytes / 1e6))} MB`;

function rowOf({ name, kind, bytes, licence, languages, path, needs }: StoredModel): string[] {
  const place = path ?? `not fetched yet; run \`stemma models fetch ${name}\``;
  const size = bytes === undefined ? "" : megabytes(bytes);
  return [
    name,
    needs ? `${kind}, on ${needs}` : kind,
    size,
    licence ?? "see its page",
    languages ?? "",
    place,
  ];
}

async function list({ json }: { json?: boolean }): Promise<void> {
  const models = await listModels();
  const rows = [["Name", "Kind", "Size", "Licence", "Languages", "Place"], ...models.map(rowOf)];
  await print(json ? JSON.stringify(models, null, 2) : formatTable(rows, rows[0].length));
}

async function fetchEach(names: string[]): Promise<void> {
  for (const name of names) {
    await fetchModel(name, { onDownload: showDownloads(), onWarning: warn });
    note(`${name} is ready, and needs no network`);
  }
}

async function removeEach(names: string[]): Promise<void> {
  for (const name of names) {
    const removed = await removeModel(name);
    note(
      removed
        ? `removed ${removed.name}, ${megabytes(removed.bytes ?? 0)}`
        : `nothing of ${name} is in the cache`,
    );
  }
}

export function define(command: Command): void {
  const names = "ready models, or encoders on Hugging Face";
  command
    .command("list", { isDefault: true })
    .description("list them, with size, licence, languages and place")
    .option("--json", "print the list as JSON")
    .allowExcessArguments(false)
    .action(list);
  command
    .command("fetch")
    .description("download now what they need")
    .argument("<names...>", names)
    .action(fetchEach);
  command
    .command("remove")
    .description("delete their encoders from the cache, which Python's huggingface_hub shares")
    .argument("<names...>", names)
    .action(removeEach);
}
