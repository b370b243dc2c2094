/** Bundles the entry for browsers. A stage loads its `training.js` on demand; that needs Node, and is left out. */
import { build, type Plugin } from "esbuild";

const withoutTraining: Plugin = {
  name: "without-training",
  setup(bundler): void {
    bundler.onResolve({ filter: /^\.\/training\.js$/ }, () => ({ path: "training", namespace: "left-out" }));
    bundler.onLoad({ filter: /./, namespace: "left-out" }, () => ({ contents: "" }));
  },
};

await build({
  entryPoints: ["dist/browser.js"],
  outfile: "dist/browser.bundle.js",
  bundle: true,
  format: "esm",
  minify: true,
  logLevel: "warning",
  plugins: [withoutTraining],
});
