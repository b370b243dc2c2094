#!/usr/bin/env node
/** The command line's entry point. `parse` is often run for one sentence, so the build gives it a bundle, which leaves out whole corpora. */
const isCorpus = process.argv.some((argument) => argument.startsWith("--output-dir"));
if (process.argv[2] === "parse" && !isCorpus) await import("./parse-bundle.js");
else await import("./command-line.js");

export {};
