#!/usr/bin/env node
/** The command line's entry point. `parse` is often run for one sentence, so the build gives it a bundle. */
if (process.argv[2] === "parse") await import("./parse-bundle.js");
else await import("./command-line.js");

export {};
