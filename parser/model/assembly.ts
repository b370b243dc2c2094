import type { Runtime } from "../../models/neural/onnx/runtime.js";
import { functionHeadParser } from "../function-heads/transform.js";
import { treeVoter, type Voter } from "../graph/voting.js";
import { buildParser } from "../linear/design.js";
import { Network } from "../neural/network.js";
import { NeuralParser } from "../neural/neural-parser.js";
import type { Parser } from "../parsing/parser.js";
import type { ModelInfo } from "./manifest.js";
import type { ModelContent } from "./model-file.js";

export interface Assembly {
  parser: Parser;
  /** What the parser reads its neural scores from. */
  network?: Network;
}

const NO_VOTE = { arc: 0, label: 0 };

/** A model's first parser, with the others as its voters. */
export function assembleParser(
  info: Pick<ModelInfo, "parsers" | "functionHeads">,
  content: Pick<ModelContent, "parsers" | "network">,
  runtime?: Runtime,
): Assembly {
  const [first, ...others] = info.parsers
    .filter((member) => "tables" in member)
    .map((member, i) => ({ ...member, ...content.parsers[i] }));
  const voters = others.map(
    (member): Voter => treeVoter(buildParser(member, member.tables), member.vote ?? NO_VOTE),
  );
  const member = info.parsers.find((member) => "network" in member);
  const network = content.network && new Network(content.network, runtime);
  const neural = member && network && new NeuralParser(member.design, member.labels, network.read);
  if (neural) voters.push((words) => neural.cast(words, member.vote ?? NO_VOTE));
  const parser = neural && !first ? neural : buildParser(first, first.tables, voters);
  return { parser: functionHeadParser(parser, info.functionHeads), network };
}
