/** What `bootstrap` used, and what the user should get next, in words. */
import { printable } from "../../experiments/report/table.js";
import type { Bootstrap } from "../../parser/engine/bootstrap/bootstrap.js";
import { count } from "./messages.js";
import { formatTable } from "./table.js";
import { describeScores } from "./training-events.js";

const OMISSIONS = {
  "known language": "none, as the model already knows the language",
  confident: "none, as the model already parses the language well",
  "enough trees": "none, as there are enough corrected trees",
  "no gain": "left out, as it did not help on your trees",
};

const MEASURED_ON = {
  text: "the text",
  dev: "the dev set",
  trees: "the trees",
  glossed: "the glossed text, which it learnt from",
  parallel: "the translated text, which it learnt from",
};

/** A dictionary that covers less of the text than this is worth extending. */
const GOOD_COVERAGE = 0.9;
/** Until there are this many trees, more of them help most. */
const FIRST_TREES = 20;

function describeCoverage({
  words,
  listed,
  approximate,
  source,
}: NonNullable<Bootstrap["coverage"]>): string {
  const percent = (part: number): string => `${Math.round((100 * part) / Math.max(1, words))}%`;
  return `${percent(listed + approximate)} of the words of ${MEASURED_ON[source]}; ${percent(approximate)} only by a stem or another spelling`;
}

function adviceFor({ sources, coverage, dev }: Bootstrap): string[] {
  const { trees, pairs, glossedWords, dictionaryForms, textWords } = sources;
  const isCovered = !coverage || coverage.listed + coverage.approximate >= GOOD_COVERAGE * coverage.words;
  return [
    trees < FIRST_TREES
      ? `Correct ${FIRST_TREES} of the model's trees, and give them as --trees.`
      : "Correct more of the model's trees, and add them to --trees.",
    glossedWords + dictionaryForms + pairs === 0 &&
      "If multi is unsure of the language, add --glossed, --dictionary or --parallel.",
    !isCovered &&
      `Add the commonest missing words to a dictionary: ${printable(coverage.missing.join(", "))}.`,
    coverage && textWords === 0 && "Give plain text as --text, to see how much of it the dictionary covers.",
    trees >= FIRST_TREES &&
      !dev &&
      "Keep some corrected trees apart as --dev, to learn how good the model is.",
  ].filter((advice) => typeof advice === "string");
}

export function describeBootstrap(result: Bootstrap): string {
  const { model, sources, selfTraining, coverage, dev } = result;
  const forms = model.info.glosses?.dictionaryForms;
  const rows = [
    ["Glossed text", sources.glossedWords && count(sources.glossedWords, "word")],
    ["Your dictionary", sources.dictionaryForms && count(sources.dictionaryForms, "form")],
    ["Translation", sources.pairs && count(sources.pairs, "pair")],
    ["Plain text", sources.textWords && count(sources.textWords, "word")],
    ["The model's dictionary", forms && count(forms, "form")],
    ["Its coverage", coverage && describeCoverage(coverage)],
    [
      "Self-training",
      selfTraining &&
        ("words" in selfTraining
          ? `on ${count(selfTraining.words, "word")}`
          : OMISSIONS[selfTraining.omitted]),
    ],
    ["Fine-tuning", sources.trees && `on ${count(sources.trees, "tree")}`],
    ["Scores", dev && describeScores(dev)],
  ];
  const table = formatTable(
    rows.filter((row): row is string[] => Boolean(row[1])),
    2,
  );
  return [table, "", "What to get next:", ...adviceFor(result).map((advice) => `- ${advice}`)].join("\n");
}
