/** The level 2 checks of the comments, and of what must hold from one sentence to the next. */
import { quote } from "../faults.js";
import { type Line, pattern, type Report, SPACE } from "./findings.js";
import type { Layout } from "./layout.js";
import { hasEnhancedGraph } from "./structure.js";
import { checkText, lacksSpaceAfter, tokensOf } from "./text.js";

const NON_SPACE = "\\P{White_Space}+";
const valued = (name: string, value: string): RegExp =>
  pattern(`^#${SPACE}*${name}${SPACE}*=${SPACE}*(${value})$`);
const bare = (name: string): RegExp => pattern(`^#${SPACE}*${name}(${SPACE}+${NON_SPACE})?$`);

/** The pattern of each comment, keyed by the name that its checks use. */
const COMMENTS = {
  "sent-id": valued("sent_id", NON_SPACE),
  "parallel-id": valued("parallel_id", "[a-z]+/[-a-z\\d]+(?:/(?=.)(?:alt[1-9]\\d*)?(?:part[1-9]\\d*)?)?"),
  text: valued("text", ".*"),
  newdoc: bare("newdoc"),
  newpar: bare("newpar"),
};

const ID_FORMS = {
  "sent-id": "# sent_id = name, with no space in it",
  "parallel-id": "# parallel_id = corpus/sentence[/alt1][part1]",
};

/** The value of a comment that a sentence may have once. */
function find(name: keyof typeof COMMENTS, comments: readonly Line[], report: Report): Line | undefined {
  const key = name.replace("-", "_");
  let found: Line | undefined;
  for (const { number, text } of comments) {
    const match = COMMENTS[name].exec(text);
    if (match && found) report(number, `multiple-${name}`, `the sentence has a ${key} already`);
    else if (match) found = { number, text: match[1] ?? "" };
    else if (
      (name === "sent-id" || name === "parallel-id") &&
      (text.startsWith(`# ${key}`) || text.startsWith(`#${key}`))
    ) {
      report(number, `invalid-${name}`, `write it as ${ID_FORMS[name]}`);
    }
  }
  return found;
}

/** Keeps its state across files, since ids must be unique in the whole treebank. */
export class MetadataChecker {
  private readonly sentenceIds = new Set<string>();
  private readonly parallelIds = new Set<string>();
  /** The last alt and part number of each parallel sentence, or 0 for none. */
  private readonly lastVersions = new Map<string, Record<"alt" | "part", number>>();
  private isEnhanced: boolean | undefined;
  private hasReportedEnhancement = false;
  private endsWithoutSpace = false;

  check({ comments, rows, isWellFormed }: Layout, report: Report): void {
    const { line } = rows[0];
    const [id, parallelId, text, newdoc, newpar] = (
      ["sent-id", "parallel-id", "text", "newdoc", "newpar"] as const
    ).map((name) => find(name, comments, report));
    if (id) this.checkId(id, report);
    else report(line, "missing-sent-id", "the sentence has no id; add # sent_id = ... above it");
    if (parallelId) this.checkParallelId(parallelId, report);
    if (!text) report(line, "missing-text", "the sentence has no text; add # text = ... above it");
    else if (isWellFormed) checkText(text, rows, report);

    const opening = newdoc ?? newpar;
    if (opening && this.endsWithoutSpace) {
      report(
        opening.number,
        "spaceafter-newdocpar",
        "a paragraph or document cannot start after a token with SpaceAfter=No",
      );
    }
    this.endsWithoutSpace = tokensOf(rows).slice(-1).some(lacksSpaceAfter);
    if (isWellFormed) this.checkEnhancement(hasEnhancedGraph(rows), line, report);
  }

  private checkId({ number, text: id }: Line, report: Report): void {
    if (this.sentenceIds.has(id))
      report(number, "non-unique-sent-id", `an earlier sentence has the id ${quote(id)} too`);
    if (id.split("/").length > 2)
      report(number, "slash-in-sent-id", `the id ${quote(id)} has more than one slash`);
    this.sentenceIds.add(id);
  }

  private checkParallelId({ number, text: id }: Line, report: Report): void {
    if (this.parallelIds.has(id)) {
      report(number, "non-unique-parallel-id", `an earlier sentence has the parallel id ${quote(id)} too`);
      return;
    }
    this.parallelIds.add(id);
    const [corpus, sentence, suffix = ""] = id.split("/");
    const last = this.lastVersions.get(`${corpus}/${sentence}`);
    const versions = {
      alt: Number(/alt(\d+)/.exec(suffix)?.[1] ?? 0),
      part: Number(/part(\d+)/.exec(suffix)?.[1] ?? 0),
    };
    for (const kind of ["alt", "part"] as const) {
      const isInOrder = last ? versions[kind] === (last[kind] && last[kind] + 1) : versions[kind] <= 1;
      if (isInOrder) continue;
      report(
        number,
        `parallel-id-${kind}`,
        `number the sentences of ${corpus}/${sentence} ${kind}1, ${kind}2 and so on, all or none`,
      );
    }
    this.lastVersions.set(`${corpus}/${sentence}`, versions);
  }

  private checkEnhancement(isEnhanced: boolean, line: number, report: Report): void {
    this.isEnhanced ??= isEnhanced;
    if (this.isEnhanced === isEnhanced || this.hasReportedEnhancement) return;
    this.hasReportedEnhancement = true;
    report(
      line,
      "edeps-only-sometimes",
      `all sentences or none must have DEPS, and this is the first ${isEnhanced ? "with" : "without"}`,
    );
  }
}
