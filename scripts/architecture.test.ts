/** Holds the source to the rules of docs/architecture.md. */
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { describe, expect, it } from "vitest";

const LAYERS = ["data", "features", "models", "parser", "experiments", "scripts"];
const root = new URL("../", import.meta.url);

const sources = LAYERS.flatMap((layer) =>
  readdirSync(new URL(layer, root), { recursive: true, encoding: "utf8" })
    .filter((path) => /\.tsx?$/.test(path) && !path.endsWith(".test.ts"))
    .map((path) => posix.join(layer, path.replaceAll("\\", "/"))),
);

const EVER = /(?:^import |^(?:import|export|\}) [^"\n]*from |\bimport\()"([^"]+)"/gm;
/** All but training and the loading of an encoder and its runtime, which come on demand, and which the bundle for browsers leaves out. */
const IN_USE =
  /^(?:import|export) (?!type )[^";]*from "([^"]+)"|\bimport\("(?!\.\/(?:training|loading|runtime-cache)\.js)([^"]+)"/gm;
const AT_START = /^(?:import|export) (?!type )[^";]*from "([^"]+)"/gm;

const components = new Set(sources.filter((file) => file.endsWith(".tsx")));

function sourceOf(built) {
  const component = built.replace(/\.js$/, ".tsx");
  return components.has(component) ? component : built.replace(/\.js$/, ".ts");
}

function importsOf(file, pattern = EVER) {
  const text = readFileSync(new URL(file, root), "utf8");
  return [...text.matchAll(pattern)]
    .map((match) => match[1] ?? match[2])
    .map((name) => (name.startsWith(".") ? sourceOf(posix.join(posix.dirname(file), name)) : name));
}

function reachedFrom(file, pattern = EVER) {
  const reached = new Set([file]);
  for (const next of reached)
    if (/\.tsx?$/.test(next)) for (const name of importsOf(next, pattern)) reached.add(name);
  return [...reached];
}

function cyclesIn(graph) {
  const [done, cycles] = [new Set(), []];
  function visit(node, path) {
    if (path.includes(node)) cycles.push([...path.slice(path.indexOf(node)), node].join(" → "));
    else if (!done.has(node)) for (const next of new Set(graph.get(node))) visit(next, [...path, node]);
    done.add(node);
  }
  for (const node of graph.keys()) visit(node, []);
  return cycles;
}

describe("parser/", () => {
  const GROUPS = ["shared", "stages", "engine"];
  const files = sources.filter((file) => file.startsWith("parser/"));
  const folderOf = (file) => file.split("/").slice(1, 3).join("/");
  const graph = new Map(files.map((file) => [folderOf(file), []]));
  for (const file of files) {
    const targets = importsOf(file)
      .filter((target) => target.startsWith("parser/"))
      .map(folderOf);
    graph.get(folderOf(file)).push(...targets.filter((target) => target !== folderOf(file)));
  }
  const edges = [...graph].flatMap(([from, targets]) => [...new Set(targets)].map((to) => [from, to]));
  const groupOf = (folder) => GROUPS.indexOf(folder.split("/")[0]);

  it("has three groups of folders, and no loose files", () => {
    expect(files.filter((file) => !/^parser\/(shared|stages|engine)\/[\w-]+\/./.test(file))).toEqual([]);
  });

  it("imports from the engine down to what the stages share, with no cycle among its folders", () => {
    expect(edges).toContainEqual(["engine/model", "stages/tagger"]);
    expect(edges.filter(([from, to]) => groupOf(to) > groupOf(from))).toEqual([]);
    expect(cyclesIn(graph)).toEqual([]);
  });

  it("has no stage that imports another, except for the ensemble and its members", () => {
    const between = edges.filter((edge) => edge.every((folder) => folder.startsWith("stages/")));
    expect(between.sort()).toEqual(
      ["graph", "neural", "transition"].map((name) => ["stages/ensemble", `stages/${name}`]),
    );
  });

  it("has loops for annotating and training that name no stage, and no stage's attribute", () => {
    const loops = edges.filter(([from]) => ["engine/pipeline", "engine/training"].includes(from));
    expect(loops.filter(([, to]) => /^(stages\/|shared\/(attributes|tags|languages))/.test(to))).toEqual([]);
  });

  it("has no stage that reads the state of another, except for the ensemble and its members", () => {
    const readers = files.filter((file) => /\bstateOf\b/.test(readFileSync(new URL(file, root), "utf8")));
    expect(new Set(readers.map(folderOf).filter((folder) => !folder.startsWith("engine/")))).toEqual(
      new Set(["shared/contract", "stages/ensemble"]),
    );
  });
});

describe("imports", () => {
  it("run from scripts down to data, never up", () => {
    const rank = (file) => LAYERS.indexOf(file.split("/")[0]);
    const edges = sources.flatMap((file) => importsOf(file).map((target) => [file, target]));
    expect(edges).toContainEqual(["scripts/command-line.ts", "scripts/commands/train.ts"]);
    expect(
      edges.filter(([file, target]) => rank(target) > rank(file) || target.startsWith("testing/")),
    ).toEqual([]);
  });

  it("never take a command through the wrappers for programs, which load the whole library", () => {
    const commands = sources.filter((file) => file.startsWith("scripts/commands/"));
    expect(commands.filter((file) => reachedFrom(file).includes("scripts/library/functions.ts"))).toEqual([]);
  });

  it("have no cycle among files, not even of types", () => {
    const graph = new Map(sources.map((file) => [file, importsOf(file)]));
    expect(cyclesIn(graph)).toEqual([]);
    expect(
      cyclesIn(
        new Map([
          ["a", ["b"]],
          ["b", ["a"]],
          ["c", ["a"]],
        ]),
      ),
    ).toEqual(["a → b → a"]);
  });

  it("need nothing from Node to load a model and parse with it", () => {
    const fromNode = (file) => reachedFrom(file, IN_USE).filter((name) => name.startsWith("node:"));
    expect(fromNode("parser/engine/model/model.ts")).toEqual([]);
    expect(fromNode("browser.ts")).toEqual([]);
    expect(fromNode("scripts/annotation/page/main.tsx")).toEqual([]);
    expect(fromNode("parser/engine/model/storage.ts")).toContain("node:fs");
    expect(readFileSync(new URL("dist/browser.bundle.js", root), "utf8")).not.toMatch(
      /(from|import|require)\W{1,2}node:/,
    );
  });

  it("reach native onnxruntime through one file, which first turns off its telemetry", () => {
    const loadsRuntime = /(import\(|from |require\(| = )"onnxruntime-node"|loadCached\("onnxruntime-node"/;
    expect(sources.filter((file) => loadsRuntime.test(readFileSync(new URL(file, root), "utf8")))).toEqual([
      "models/neural/onnx/runtime.ts",
    ]);
  });

  it("start pools of threads through one module, which stops them safely", () => {
    expect(sources.filter((file) => /"tinypool"/.test(readFileSync(new URL(file, root), "utf8")))).toEqual([
      "data/scheduling/worker-pool.ts",
    ]);
  });

  it("rename files through one function, which tries again on Windows", () => {
    const importsRename = /^import [^;]*\brename(Sync)?\b[^;]*"node:fs/m;
    expect(sources.filter((file) => importsRename.test(readFileSync(new URL(file, root), "utf8")))).toEqual([
      "data/files/rename.ts",
    ]);
  });

  it("load TensorFlow.js and ONNX only on demand", () => {
    const heavy = (files) =>
      files.filter((name) => /^(@tensorflow|onnxruntime|pbf)|backends\/tensorflow/.test(name));
    for (const entry of ["index.ts", "scripts/commands/train.ts", "scripts/commands/parse.ts"])
      expect(heavy(reachedFrom(entry, AT_START)), entry).toEqual([]);
    expect(heavy(reachedFrom("scripts/commands/train.ts"))).toContain("pbf");
  });
});
