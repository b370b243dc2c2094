import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../testing/command-line.js";
import { fuzz } from "../../testing/fuzz.js";
import { readSpec } from "./load-spec.js";

const recipes = new URL("../recipes/", import.meta.url);
const path = join(scratchFolder(), "spec.yaml");
function read(bytes) {
  writeFileSync(path, bytes);
  return readSpec(path);
}

test("a spec gives a value or an InputError", () =>
  fuzz(
    readdirSync(recipes).map((name) => readFileSync(new URL(name, recipes))),
    read,
    {
      tokens: ["&a ", "*a", "<<: ", "!!binary ", "? ", "- ", "---\n", "sources", "train", "all", "~", ".inf"],
    },
  ));

test.each([
  ["#\n".repeat(600_000), "larger than the limit of 1 MB"],
  [`sources: ${"[".repeat(20_000)}`, "not valid YAML"],
  ["sources: &a { train: *a }\ntests: { t: *a }", "sources"],
])("a spec without bounds is refused (%#)", (text, message) =>
  expect(read(text)).rejects.toMatchObject({ name: "InputError", message: expect.stringContaining(message) }),
);
