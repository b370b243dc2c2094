import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import { writeFiles } from "../../testing/folders.js";
import { cachedGraph } from "./graph-cache.js";

const folder = scratchFolder();

it("a graph is made once, and again if its file is damaged or its encoder changes", async () => {
  vi.stubEnv("STEMMA_CACHE", folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  writeFiles(folder, { "config.json": "{}", "model.safetensors": "" });
  const paths = Object.fromEntries(readdirSync(folder).map((name) => [name, join(folder, name)]));
  truncateSync(paths["model.safetensors"], 2 ** 25);
  let made = 0;
  const open = async (layer = 1) =>
    (
      await cachedGraph({ name: "", paths }, { layers: [layer], precision: "int8" }, () =>
        Uint8Array.of(++made),
      )
    )[0];
  const files = () => readdirSync(join(folder, "graphs-1")).map((name) => join(folder, "graphs-1", name));

  expect([await open(), await open()]).toEqual([1, 1]);
  writeFileSync(files()[0], readFileSync(files()[0]).fill(9, 0, 1));
  expect([await open(), await open()]).toEqual([2, 2]);
  writeFiles(folder, { "config.json": "{ }" });
  expect([await open(), await open(2), await open(3), await open(4), files().length]).toEqual([
    3, 4, 5, 6, 4,
  ]);
  vi.stubEnv("STEMMA_CACHE", paths["config.json"]);
  expect(await open()).toBe(7);
});
