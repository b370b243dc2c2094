/** The biaffine parser of Dozat and Manning (2017): embeddings, a BiLSTM, and scorers of arcs, labels and tags. */
import { Graph, MAX_DISTANCE, type Tracer } from "./graph.js";
import { biLstm, linear, zero } from "./layers.js";

export interface Architecture {
  layers: number;
  /** The width of each direction of a layer. */
  hidden: number;
  arcWidth: number;
  labelWidth: number;
  labels: number;
  /** The number of parts of tags, or 0 for a network that does not tag. */
  tagParts: number;
  /** The number of edit rules, for a network that lemmatizes. */
  lemmaRules?: number;
  /** The width of a narrow layer before the rules' scores, which is used where the rules are many. */
  lemmaWidth?: number;
  /** Whether each layer is added to its input, so that what an encoder knows need not pass through the BiLSTM. */
  isResidual?: boolean;
}

/** A part of the network that adds its inputs and layers to a graph, and returns a vector for each node. */
export interface EmbeddingModule {
  embed(graph: Graph, dropout: number): Tracer;
}

/** Rates of dropout, which are shares of the main one unless they are given. */
export interface OtherDropout {
  /** This rate hides whole embeddings. */
  embedding?: number;
  /** This rate hides columns of the concatenated embeddings. */
  input?: number;
}

/** `dropout` is the rate after each layer and in the scorers. */
export function biaffineNetwork(
  {
    layers,
    hidden,
    arcWidth,
    labelWidth,
    labels,
    tagParts,
    lemmaRules,
    lemmaWidth,
    isResidual,
  }: Architecture,
  embedders: readonly EmbeddingModule[],
  dropout = 0,
  { embedding = 0.8 * dropout, input = 0.6 * dropout }: OtherDropout = {},
): Graph {
  const graph = new Graph();
  const embeddings = embedders.map((embedder) => embedder.embed(graph, embedding));
  const mlp = (name: string, width: number): Tracer =>
    graph.dropout(graph.leakyRelu(linear(graph, name, states, width)), dropout);

  let states = graph.dropout(graph.concat(embeddings), input);
  if (isResidual) states = mlp("projection", 2 * hidden);
  for (let layer = 0; layer < layers; layer++) {
    const output = graph.dropout(biLstm(graph, `lstm${layer}`, states, hidden, 0.6 * dropout), dropout);
    states = isResidual ? graph.add(states, output) : output;
  }

  const arcDependents = mlp("arc_dependent", arcWidth);
  const arcHeads = mlp("arc_head", arcWidth);
  // With the biaffine forms at zero, the choices start out about equally likely.
  const arcQueries = linear(graph, "arc_query", arcDependents, arcWidth, zero);
  const distances = linear(graph, "distance", arcDependents, 2 * MAX_DISTANCE + 1);
  graph.output("arc_scores", graph.arcScores(arcQueries, arcHeads, distances), ["nodes"]);

  // A label scores the dot product of the dependent's query for it and the head's key, so only the arcs of a tree
  // need scoring. A key ends in a constant 1, which gives a label a score for the dependent alone.
  const labelDependents = mlp("label_dependent", labelWidth);
  const labelKeys = graph.appendOne(mlp("label_head", labelWidth));
  const labelQueries = linear(graph, "label_query", labelDependents, labels * labelKeys.columns, zero);
  graph.output("label_queries", labelQueries, [labels, labelKeys.columns]);
  graph.output("label_keys", labelKeys);

  if (tagParts > 0) graph.output("tag_parts", linear(graph, "tag", states, tagParts));
  if (lemmaRules) {
    const input = lemmaWidth ? linear(graph, "lemma_input", states, lemmaWidth) : states;
    graph.output("lemma_rules", linear(graph, "lemma", input, lemmaRules, zero));
  }
  return graph;
}
