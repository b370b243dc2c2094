/** Describes a build's output for stored models and specs, in a form that another build can be compared with. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { InferenceSession, Tensor } from "onnxruntime-node";

const NODES = 4;

/** Small ids, or for a model with an encoder, small vectors. */
function madeUpInput({ name, type, shape }): Tensor {
  if (name === "lengths") return new Tensor("int32", [NODES], [1]);
  const width = typeof shape[2] === "number" ? shape[2] : 2;
  const values = Array.from({ length: width * NODES }, (_, i) =>
    type === "int32" ? 1 + (i % 5) : (i % 5) / 5,
  );
  return new Tensor(type, values, [1, NODES, width]);
}

/**
 * A graph's inputs and outputs, and a sample of its output for one made-up sentence. The graph's bytes may differ
 * between builds.
 */
async function describeGraph(path: string) {
  const session = await InferenceSession.create(path);
  const feeds = session.inputMetadata.map((port) => [port.name, madeUpInput(port)]);
  const outputs = Object.entries(await session.run(Object.fromEntries(feeds))).map(
    ([name, { dims, data }]) => {
      const step = Math.ceil(data.length / 41);
      return [name, { dims, sample: [...data].filter((_, i) => i % step === 0) }];
    },
  );
  return { ports: [session.inputMetadata, session.outputMetadata], outputs: Object.fromEntries(outputs) };
}

/** Takes the paths that `exportModel` returns. */
export async function describeExport(paths: string[]) {
  const files = {};
  for (const path of paths.filter((path) => !path.endsWith(".md"))) {
    const name = basename(path);
    if (name.endsWith(".onnx")) files[name] = await describeGraph(path);
    else if (name === "model.json") files[name] = JSON.parse(readFileSync(path, "utf8"));
    else files[name] = createHash("sha256").update(readFileSync(path)).digest("hex");
  }
  return files;
}

/** Describes the cells with their ids, which decide whether a stored result is used again. */
export function describeCells(cells) {
  return cells.map(({ id, source, parser, sentences, result }) => ({
    id,
    source,
    parser,
    sentences,
    verdicts: result.verdicts,
  }));
}
