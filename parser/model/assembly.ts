import { buildParser } from "../design.js";
import { functionHeadParser } from "../function-heads.js";
import type { Parser } from "../parser.js";
import type { ModelInfo } from "./manifest.js";
import type { ModelContent } from "./model-file.js";

/** A model's first parser, with the others as its voters. */
export function assembleParser(
  info: Pick<ModelInfo, "parsers" | "functionHeads">,
  contents: ModelContent["parsers"],
): Parser {
  const [first, ...others] = info.parsers.map((member, i) => ({ ...member, ...contents[i] }));
  const voters = others.map((member) => ({
    parser: buildParser(member, member.tables),
    vote: member.vote ?? { arc: 0, label: 0 },
  }));
  return functionHeadParser(buildParser(first, first.tables, voters), info.functionHeads);
}
