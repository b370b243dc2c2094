/** Keeps a worker pool from ending this thread while it is inside onnxruntime, which would abort the process. */
import { GATES, type Gate, throughGates } from "../../../data/scheduling/native-gate.js";
import { importFromNode, isNode } from "./node-modules.js";

let gates: Promise<Gate[]> | undefined;

/** Returns this thread's gates. There are none in a browser, or outside a pool. */
async function gatesOfThisThread(): Promise<Gate[]> {
  if (!isNode) return [];
  const { getEnvironmentData } = await importFromNode("worker_threads");
  return (getEnvironmentData(GATES) as Gate[] | undefined) ?? [];
}

/** Every call into onnxruntime goes through here. */
export async function uninterrupted<Result>(call: () => Promise<Result>): Promise<Result> {
  gates ??= gatesOfThisThread();
  return throughGates(await gates, call);
}
