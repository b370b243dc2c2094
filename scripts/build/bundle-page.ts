/** Bundles the script and the styles of the annotation page, so that it fetches nothing else. */
import { readFileSync } from "node:fs";
import { build } from "esbuild";

await build({
  entryPoints: { "page.bundle": "dist/scripts/annotation/page/main.js" },
  outdir: "dist/scripts/annotation",
  bundle: true,
  minify: true,
  logLevel: "warning",
  banner: {
    js: `/*! This file includes Preact.\n\n${readFileSync("node_modules/preact/LICENSE", "utf8")}*/`,
  },
});
await build({
  entryPoints: { "page.bundle": "scripts/annotation/page/page.css" },
  outdir: "dist/scripts/annotation",
  minify: true,
  logLevel: "warning",
});
