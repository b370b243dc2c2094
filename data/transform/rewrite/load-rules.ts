/** Finds a rule set: one of the bundled ones by its name, or a file. */

import { existsSync, readdirSync } from "node:fs";
import { InputError } from "../../errors/errors.js";
import { displayName, STANDARD_STREAM } from "../../files/input.js";
import { packagePath } from "../../files/package.js";
import { readText } from "../../files/text.js";
import { type Option, option } from "../../options/option.js";
import { Rewriter } from "./rewriter.js";
import type { RuleSet } from "./rule.js";
import { parseRules } from "./rule-parser.js";

const LARGEST_RULES = 2 ** 22;

export function bundledRules(): string[] {
  return readdirSync(packagePath("rules")).map((file) => file.replace(/\.rules$/, ""));
}

/** An option that takes the name of a bundled rule set, or a path. */
export function rulesOption(description: string, defaultText?: string): Option<string> {
  return option.file(description, { bundled: bundledRules(), placeholder: "name|file", defaultText });
}

export async function readRuleSet(name: string): Promise<RuleSet> {
  const bundled = bundledRules();
  const path = bundled.includes(name) ? packagePath(`rules/${name}.rules`) : name;
  if (path !== STANDARD_STREAM && !existsSync(path))
    throw InputError.at({ file: name }, `no such rules; name a file, or one of ${bundled.join(", ")}`);
  return parseRules(await readText(path, LARGEST_RULES), displayName(name));
}

/** Loads a rule set, given the name of a bundled one or a path. */
export async function loadRules(name: string): Promise<Rewriter> {
  return new Rewriter((await readRuleSet(name)).rules);
}
