/** The choices that make one graph parser differ from another. */
import * as v from "valibot";
import { UsageError } from "../../../data/errors/errors.js";
import { flag, msg } from "../../../data/errors/message.js";
import { type Options, option } from "../../../data/options/option.js";
import { resolveOptions } from "../../../data/options/values.js";
import { LINEAR_OPTIONS } from "../../shared/linear/linear-parser.js";
import { DECODER_OPTION, DECODERS } from "../../shared/parsing/options.js";

const UPDATE_RULES = ["perceptron", "passive-aggressive"] as const;

export const GRAPH_OPTIONS = {
  ...LINEAR_OPTIONS,
  order: option.choice(
    [1, 2],
    "order 1 scores single arcs, and order 2 also scores siblings and grandchildren",
    {
      defaultText: "1",
      placeholder: "n",
      isFixed: true,
    },
  ),
  decoder: DECODER_OPTION,
  threshold: option.number("the minimum gain in score for which the approximate decoder moves an arc", {
    default: 0.3,
    isFixed: true,
  }),
  update: option.choice(UPDATE_RULES, "the update rule for the weights", {
    default: "perceptron",
    placeholder: "rule",
    isFixed: true,
  }),
};

export const GRAPH_SETTINGS = v.object({
  parser: v.literal("graph"),
  order: v.picklist([1, 2]),
  decoder: v.picklist(DECODERS),
  threshold: v.pipe(v.number(), v.minValue(0)),
  update: v.picklist(UPDATE_RULES),
  /**
   * The pruning margin. In parsing, a head that the pruner puts this far behind the best one is dropped, and so is one
   * far from the voters' consensus.
   */
  pruning: v.optional(v.pipe(v.number(), v.minValue(0))),
});

export type GraphOptions = Options<typeof GRAPH_OPTIONS>;
export type GraphSettings = v.InferOutput<typeof GRAPH_SETTINGS>;
export type UpdateRule = GraphSettings["update"];

export function graphSettings(options: GraphOptions): GraphSettings {
  const { threshold, update } = resolveOptions(GRAPH_OPTIONS, options);
  const hasThreshold = options.threshold !== undefined;
  const order = options.order ?? (options.decoder === "approximate" || hasThreshold ? 2 : 1);
  const decoder = options.decoder ?? (order === 1 ? "chu-liu-edmonds" : "approximate");
  if (decoder === (order === 1 ? "approximate" : "chu-liu-edmonds"))
    throw new UsageError(msg`the ${decoder} decoder needs ${flag("order", 3 - order)}`);
  if (hasThreshold && decoder !== "approximate")
    throw new UsageError(
      msg`${flag("threshold")} is for the approximate decoder of ${flag("order", 2)}; leave it out`,
    );
  return { parser: "graph", order, decoder, threshold, update };
}

export function describeGraph({ order, decoder, threshold, update }: GraphSettings): string {
  return `graph, order ${order}, ${decoder}${decoder === "approximate" ? ` at ${threshold}` : ""}, ${update}`;
}
