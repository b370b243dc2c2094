/**
 * Bundles `stemma parse`. Node takes a millisecond to load a module, which would add up to half of the time to the
 * first tree. Other commands and the library use the modules as they were compiled.
 */
import { readdir, readFile, rm } from "node:fs/promises";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";

const FOLDER = "dist/scripts";
const COMMAND = `${FOLDER}/commands/parse.js`;
const WORKER = "dist/parser/engine/batch/parse-worker.js";
/** The dependencies that every run loads. */
const BUNDLED = /^(commander|crc-32|fastest-levenshtein|fflate|valibot)(\/|$)/;

const onlyParsing: Plugin = {
  name: "only-parsing",
  setup(bundler): void {
    // Commander loads child_process for subcommands that are separate programs, and Stemma has none.
    bundler.onResolve({ filter: /child_process$/ }, ({ path, importer }) =>
      importer.includes(`${sep}commander${sep}lib${sep}`) ? { path, namespace: "unused" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
    bundler.onResolve({ filter: /./ }, ({ path, kind }) => {
      const isUnused =
        kind === "dynamic-import" &&
        /^\.\/(commands\/(?!parse)|training\.js)|\/corpus-output\.js$/.test(path);
      const isPackage = !path.startsWith(".") && !isAbsolute(path) && !BUNDLED.test(path);
      return isUnused || isPackage ? { path, external: true } : undefined;
    });
  },
};

/** Modules find their workers by their own URL, so each keeps its original URL, unless its worker is bundled too. */
function withOwnAddress(path: string, source: string): string {
  if (path.endsWith(`batch${sep}threads.js`)) return source;
  const own = JSON.stringify(relative(FOLDER, path).replaceAll(sep, "/"));
  return source.replaceAll("import.meta.url", `new URL(${own}, import.meta.url).href`);
}

/** The worker, and the modules that the command loads only on demand. */
function laterEntries({ inputs }: Metafile): string[] {
  const atOnce = new Set([COMMAND]);
  for (const file of atOnce)
    for (const { path, kind, external } of inputs[file].imports)
      if (kind !== "dynamic-import" && !external) atOnce.add(path);
  const onDemand = Object.values(inputs)
    .flatMap(({ imports }) => imports)
    .filter(({ path, kind, external }) => kind === "dynamic-import" && !external && !atOnce.has(path));
  return [WORKER, ...onDemand.map(({ path }) => path)].map((path) => resolve(path));
}

/** Modules share a chunk if the same entries reach them. With every entry importing the command, that is one file. */
function rewriting(entries: readonly string[]): Plugin {
  return {
    name: "rewriting",
    setup(bundler): void {
      bundler.onLoad({ filter: /\.js$/ }, async ({ path }) => {
        const first = entries.includes(path) ? `import ${JSON.stringify(resolve(COMMAND))};` : "";
        return { contents: first + withOwnAddress(path, await readFile(path, "utf8")) };
      });
    },
  };
}

const OPTIONS: BuildOptions = {
  entryPoints: { "parse-bundle": `./${FOLDER}/parse-bundle.js`, "parse-worker": `./${WORKER}` },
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
  // fflate's build for Node loads worker threads, for functions that Stemma does not use.
  alias: { fflate: "fflate/browser" },
  // Commander is CommonJS.
  banner: {
    js: 'import * as modules from "node:module"; const require = modules.createRequire(import.meta.url);',
  },
  logLevel: "warning",
};

for (const name of await readdir(FOLDER)) if (name.startsWith("chunk-")) await rm(`${FOLDER}/${name}`);
const { metafile } = await build({ ...OPTIONS, plugins: [onlyParsing], write: false, metafile: true });
await build({ ...OPTIONS, plugins: [onlyParsing, rewriting(laterEntries(metafile))] });
