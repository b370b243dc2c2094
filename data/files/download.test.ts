import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, dirname, join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import { download } from "./download.js";

const archive = zipSync({
  "repo/grc_toy-ud-train-b.conllu": strToU8("second\n"),
  "repo/grc_toy-ud-train-a.conllu": strToU8("first\n"),
  "repo/grc_toy-ud-test.conllu": strToU8("test\n"),
  "repo/LICENSE.txt": strToU8("licence\n"),
  "repo/not-to-release/draft.conllu": strToU8("draft\n"),
  "repo/../escape.conllu": strToU8("escape\n"),
});
const served = new Map<string, string | Uint8Array>([
  [
    "/docs-automation/raw/master/codes_and_flags.yaml",
    "# Languages\nAncient Greek:\n  flag: GR\n  lcode: grc # ISO 639-3\n  flag: GR\nNorwegian:\n  lcode: 'no'\n",
  ],
  ["/ud_ancient_greek-toy/archive/refs/tags/r2.16.zip", archive],
  ["/ud_northern_kurdish-kurmanji/archive/refs/tags/r2.16.zip", archive],
  [
    "/ud_norwegian-bare/archive/refs/tags/r2.16.zip",
    zipSync({
      "repo/no_bare-ud-train.conllu": strToU8(
        "# text = _ ___\n1\t_\t_\tX\t_\t_\t0\troot\t_\t_\n2\t___\t_\tX\t_\t_\t1\tdep\t_\t_\n",
      ),
    }),
  ],
  ["/ud_norwegian-cut/archive/refs/tags/r2.16.zip", archive.subarray(0, 100)],
]);
let requests = 0;
const server = createServer((request, response) => {
  requests++;
  const body = served.get(request.url?.toLowerCase() ?? "");
  response.writeHead(body ? 200 : 404).end(body);
});
const options = { cache: scratchFolder(), release: "2.16", mirror: "" };

beforeAll(async () => {
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  options.mirror = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
});
afterAll(() => server.close());

test("a treebank arrives with its licence and its parts joined, and is fetched once", async () => {
  const paths = await download("grc_toy", options);
  expect(paths.map((path) => basename(path))).toEqual(["grc_toy-ud-test.conllu", "grc_toy-ud-train.conllu"]);
  expect(readFileSync(paths[1], "utf8")).toBe("first\nsecond\n");
  expect(readdirSync(dirname(paths[0]))).toHaveLength(3);
  const before = requests;
  expect(await download("grc_toy", options)).toEqual(paths);
  expect(requests).toBe(before);
  expect(await download("UD_Ancient_Greek-Toy", options)).toHaveLength(2);
});

test("a treebank is found by its former code and name", async () => {
  for (const name of ["kmr_mg", "UD_Kurmanji-MG"]) expect(await download(name, options)).toHaveLength(2);
});

test("a treebank without its text comes with a warning", async () => {
  const warnings = [];
  for (const name of ["no_bare", "grc_toy"])
    await download(name, { ...options, onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringContaining("no_bare is published without its text")]);
});

test.each([
  ["xx_toy", 'no language with the code "xx"'],
  ["grc_other", "no release 2.16 of UD_Ancient_Greek-other"],
  ["no_cut", "not a whole zip file"],
  ["../up", "names no treebank"],
])("%s is refused, and leaves nothing behind", async (treebank, message) => {
  await expect(download(treebank, options)).rejects.toThrow(message);
  expect(readdirSync(join(options.cache, "ud", "2.16")).filter((name) => name.includes(treebank))).toEqual(
    [],
  );
});

test("with the server gone, the message asks whether we are offline", async () => {
  server.closeAllConnections();
  await new Promise((resolve) => server.close(resolve));
  await expect(download("no_toy", options)).rejects.toThrow(/cannot download from 127\.0\.0\.1.*offline/);
});
