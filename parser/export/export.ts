/** Lays a model out in open formats. */
import type { Chunks } from "../../data/files/output.js";
import { safetensors } from "../../models/container/safetensors.js";
import { weightsOf } from "../../models/linear/weight-table.js";
import { OPSET } from "../../models/neural/onnx/model-writer.js";
import { portsOf, toOnnx } from "../../models/neural/onnx/to-onnx.js";
import { PROPOSAL_BONUS } from "../../models/neural/tag-scores.js";
import { type ModelContent, type Weighted, wordTables } from "../model/model-file.js";
import { createEmbedder } from "../neural/embedders/embedders.js";
import { graphOf, type NetworkContent } from "../neural/network.js";

const FORMAT = { format: "stemma-export", formatVersion: 1 };

function json(value: unknown): string[] {
  return [`${JSON.stringify(value, null, 1)}\n`];
}

/** The files of one export. Its methods return what `model.json` says of them. */
export class Export {
  readonly files = new Map<string, Chunks>();

  constructor(content: ModelContent) {
    const { info, parsers, network, tagger } = content;
    const { formatVersion: _, tokenizer: __, ...manifest } = info;
    const members = info.parsers.map((member, i) => ({
      ...member,
      ...(network && "network" in member ? this.network(network) : this.linear(`parser-${i}`, parsers[i])),
    }));
    const { tags, entries, rules } = tagger ?? {};
    const ofTagger = tagger && {
      ...info.tagger,
      ...this.linear("tagger", tagger),
      lexicon: this.add("lexicon.json", json({ tags, entries, rules })),
    };
    for (const [name, text] of wordTables(content)) this.add(name, [text]);
    this.add("model.json", json({ ...FORMAT, ...manifest, parsers: members, tagger: ofTagger }));
  }

  private add(name: string, chunks: Chunks): string {
    this.files.set(name, chunks);
    return name;
  }

  private linear(name: string, { features, tables }: Weighted): object {
    const arrays = Object.entries(tables).map(([section, table]) => [section, weightsOf(table)]);
    return {
      templates: this.add(`${name}.features`, [features]),
      weights: this.add(`${name}.safetensors`, safetensors(Object.fromEntries(arrays))),
    };
  }

  private network(content: NetworkContent): object {
    const { architecture, embedders, tensors } = content;
    const graph = graphOf(content);
    const channels = embedders.map((config) => [config.name, createEmbedder(config).describe()]);
    return {
      graph: this.add("parser.onnx", [toOnnx(graph, tensors)]),
      opset: OPSET,
      vocabularies: this.add("vocabularies.json", json(Object.fromEntries(channels))),
      ...portsOf(graph),
      proposalBonus: architecture.tagParts > 0 ? PROPOSAL_BONUS : undefined,
    };
  }
}
