import { buildParser } from "../design.js";
import type { Parser } from "../parser.js";
import type { MemberInfo } from "./manifest.js";
import type { ModelContent } from "./model-file.js";

/** A model's first parser, with the others as its voters. */
export function assembleParser(members: readonly MemberInfo[], contents: ModelContent["parsers"]): Parser {
  const [first, ...others] = members.map((member, i) => ({ ...member, ...contents[i] }));
  const voters = others.map((member) => ({
    parser: buildParser(member, member.tables),
    vote: member.vote ?? { arc: 0, label: 0 },
  }));
  return buildParser(first, first.tables, voters);
}
