/** What `npm start` runs: trains, parses, scores and draws a curve on the bundled treebank, and shows each command. */
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

const STEMMA = fileURLToPath(new URL("./stemma.js", import.meta.url));
const STEPS = [
  "train examples/treebank/train.conllu --dev examples/treebank/dev.conllu -o out/example.stemma",
  "parse -m out/example.stemma examples/treebank/test.conllu -o out/example.conllu",
  "eval examples/treebank/test.conllu out/example.conllu",
  "curve examples/treebank/train.conllu --test examples/treebank/test.conllu --sizes 5,10,20,40,80,all -o out/curve",
];

mkdirSync("out", { recursive: true });
for (const step of STEPS) {
  console.log(`\n$ stemma ${step}`);
  const { status } = spawnSync(process.execPath, [STEMMA, ...step.split(" ")], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
console.log("\nOpen out/curve/report.html in a browser.");
