/** A pool's worker that says when it has begun, and then never finishes. The task names what keeps it busy. */
import { openWorkerPool } from "../dist/data/scheduling/worker-pool.js";
import { openOnnxRuntime } from "../dist/models/neural/backends/onnxruntime.js";

const SIZE = 600;
const square = () => ({ rows: SIZE, columns: SIZE, values: new Float32Array(SIZE * SIZE) });

const WORK = {
  async javascript({ begun }) {
    for (;;) Atomics.store(begun, 0, 1);
  },
  async onnxruntime({ begun }) {
    const [multiply, operand, product] = [await openOnnxRuntime(), square(), square()];
    for (;;) {
      await multiply(operand, operand, product);
      Atomics.store(begun, 0, 1);
    }
  },
  async "a pool of its own"({ begun }) {
    const pool = await openWorkerPool(new URL(import.meta.url), { threads: 1 });
    await pool.run({ kind: "onnxruntime", begun });
  },
  async "a blocking encoder"({ begun, model: path, encoder }) {
    const { loadModel } = await import("../dist/index.js");
    const { blockingEncoderOf } = await import("../dist/parser/stages/encoder/loading.js");
    const { encoderStage } = await import("../dist/parser/stages/encoder/stage.js");
    const encode = blockingEncoderOf((await loadModel(path, { encoder })).stateOf(encoderStage));
    for (;;) {
      encode(Array(200).fill(Array(20).fill("a")));
      Atomics.store(begun, 0, 1);
    }
  },
};

export default (task) => WORK[task.kind](task);
