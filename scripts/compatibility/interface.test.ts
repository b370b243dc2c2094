/** What each release offered is still offered. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import * as browser from "../../browser.js";
import * as library from "../../index.js";
import { STEMMA } from "../../testing/command-line.js";
import {
  describeCommands,
  describeExports,
  describeRoutes,
  describeSchema,
} from "../../testing/public-interface.js";
import { RELEASES, readReleased } from "../../testing/releases.js";
import { startServer } from "../../testing/served.js";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

function expectNoneLost(fixture, today) {
  const lost = RELEASES.flatMap((release) =>
    readReleased(release, `${fixture}.txt`)
      .trimEnd()
      .split("\n")
      .filter((line) => !today.includes(line))
      .map((line) => `${release}: ${line}`),
  );
  expect(lost).toEqual([]);
}

it("the library keeps its exports", () => expectNoneLost("exports", describeExports(library)));

it("the browser's module keeps its exports", () =>
  expectNoneLost("browser-exports", describeExports(browser)));

it("the command line keeps its commands, arguments, flags and choices", { tags: ["slow"] }, async () =>
  expectNoneLost("commands", await describeCommands(STEMMA)),
);

it("the published schema of experiments keeps its keys and values", () => {
  const schema = JSON.parse(readFileSync(pathOf("../../experiments/experiment.schema.json"), "utf8"));
  expectNoneLost("experiment-keys", describeSchema(schema));
});

it("the server keeps its routes", async () => {
  const { child, exited, url } = await startServer([
    pathOf("../../parser/engine/model/fixtures/v1-tokenizer.stemma"),
  ]);
  try {
    expectNoneLost("routes", await describeRoutes(url));
  } finally {
    child.kill();
    await exited;
  }
});
