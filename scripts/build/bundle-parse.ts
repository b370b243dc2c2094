/**
 * Bundles `stemma parse`. Node takes a millisecond to load a module, which would be half of the time to the first tree.
 * Other commands and the library keep to the modules as they were compiled.
 */
import { readdir, readFile, rm } from "node:fs/promises";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { build, type Plugin } from "esbuild";

const FOLDER = "dist/scripts";
/** The dependencies that every run loads. */
const BUNDLED = /^(commander|crc-32|fflate|valibot)(\/|$)/;

const COMMAND = resolve(FOLDER, "commands/parse.js");
const WORKER = resolve("dist/parser/batch/parse-worker.js");
/** Where a chunk starts: the worker, and what is loaded on demand. */
const entries = new Set([WORKER]);

const onlyParsing: Plugin = {
  name: "only-parsing",
  setup(bundler): void {
    // Commander loads it for commands that are programs of their own, and Stemma has none.
    bundler.onResolve({ filter: /child_process$/ }, ({ path, importer }) =>
      importer.includes(`${sep}commander${sep}lib${sep}`) ? { path, namespace: "unused" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
    bundler.onResolve({ filter: /./ }, ({ path, kind, resolveDir }) => {
      const isUnused = kind === "dynamic-import" && /^\.\/(commands\/(?!parse)|training\.js)/.test(path);
      const isPackage = !path.startsWith(".") && !isAbsolute(path) && !BUNDLED.test(path);
      if (kind === "dynamic-import") entries.add(resolve(resolveDir, path));
      return isUnused || isPackage ? { path, external: true } : undefined;
    });
  },
};

/** Modules find their workers by their own address, so each keeps the one that it had, unless its worker is bundled too. */
const ownAddresses: Plugin = {
  name: "own-addresses",
  setup(bundler): void {
    bundler.onLoad({ filter: /\.js$/ }, async ({ path }) => {
      const own = JSON.stringify(relative(FOLDER, path).replaceAll(sep, "/"));
      let source = await readFile(path, "utf8");
      // Modules share a chunk if the same entries reach them. So each entry reaches the whole command.
      if (entries.has(path) && path !== COMMAND) source = `import ${JSON.stringify(COMMAND)};${source}`;
      if (path.endsWith(`batch${sep}threads.js`)) return { contents: source };
      return { contents: source.replaceAll("import.meta.url", `new URL(${own}, import.meta.url).href`) };
    });
  },
};

for (const name of await readdir(FOLDER)) if (name.startsWith("chunk-")) await rm(`${FOLDER}/${name}`);
await build({
  entryPoints: {
    "parse-bundle": `./${FOLDER}/parse-bundle.js`,
    "parse-worker": WORKER,
  },
  outdir: FOLDER,
  allowOverwrite: true,
  chunkNames: "chunk-[hash]",
  bundle: true,
  splitting: true,
  platform: "node",
  format: "esm",
  // This writes constants into the loops that use them.
  minifySyntax: true,
  minifyWhitespace: true,
  lineLimit: 120,
  // Its build for Node loads worker threads, for functions that Stemma does not use.
  alias: { fflate: "fflate/browser" },
  // Commander is CommonJS.
  banner: {
    js: 'import * as modules from "node:module"; const require = modules.createRequire(import.meta.url);',
  },
  logLevel: "warning",
  plugins: [onlyParsing, ownAddresses],
});
