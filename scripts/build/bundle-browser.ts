/** Bundles the entry for browsers, and the script of its worker. The modules that need Node are loaded on demand, and are left out. */
import { build, type Plugin } from "esbuild";

const withoutTraining: Plugin = {
  name: "without-training",
  setup(bundler): void {
    bundler.onResolve({ filter: /^\.\/(training|loading|runtime-cache)\.js$/ }, () => ({
      path: "training",
      namespace: "left-out",
    }));
    bundler.onLoad({ filter: /./, namespace: "left-out" }, () => ({ contents: "" }));
  },
};

/**
 * The tokenizer's patterns take half of the time to evaluate the bundle, and a page that parses in a worker never needs
 * them. esbuild evaluates a module that is required, and not imported, only when that call is reached.
 */
const withLazyTokenizer: Plugin = {
  name: "with-lazy-tokenizer",
  setup(bundler): void {
    bundler.onResolve({ filter: /^\.\/tokenizer\.js$/, namespace: "file" }, ({ resolveDir }) => ({
      path: "tokenizer",
      namespace: "lazy",
      pluginData: resolveDir,
    }));
    bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ pluginData }) => ({
      contents: `export function Tokenizer(...given) { return new (require("./tokenizer.js").Tokenizer)(...given); }`,
      resolveDir: pluginData,
    }));
  },
};

await build({
  entryPoints: {
    "browser.bundle": "dist/browser.js",
    "browser-worker.bundle": "dist/parser/engine/browser/model-worker.js",
  },
  outdir: "dist",
  bundle: true,
  format: "esm",
  minify: true,
  logLevel: "warning",
  plugins: [withoutTraining, withLazyTokenizer],
});
