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
  plugins: [withoutTraining],
});
