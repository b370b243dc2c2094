/**
 * Turns off onnxruntime's telemetry. Its native builds store a device id and send usage events to Microsoft, unless
 * ORT_DISABLE_TELEMETRY is set when the first session opens. They read the process's real environment, which only the
 * main thread can change: a worker's `process.env` is a copy.
 */
import { importFromNode, type NodeModules } from "./node-modules.js";

const VARIABLE = "ORT_DISABLE_TELEMETRY";
/** Workers inherit this key from the thread that starts them, and so know that the real variable is set. */
const IS_DISABLED = "stemma: onnxruntime's telemetry is disabled";
/** How long to wait for the main thread. It answers even from a busy loop, but not from a blocking system call. */
const MAX_WAIT_MILLISECONDS = 60_000;

/** Sets the variable on the main thread, and does nothing in a worker. */
export function disableTelemetryIfMainThread({
  isMainThread,
  setEnvironmentData,
}: Pick<NodeModules["worker_threads"], "isMainThread" | "setEnvironmentData">): void {
  if (!isMainThread) return;
  process.env[VARIABLE] = "1";
  setEnvironmentData(IS_DISABLED, true);
}

/** Node's inspector is a worker's only way to the main thread without that thread's help. It opens no port. */
async function setThroughInspector(): Promise<void> {
  const session = new (await importFromNode("inspector")).Session();
  session.connectToMainThread();
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      // The timer also keeps this thread alive, which a pending answer does not.
      timer = setTimeout(() => reject(new Error("the main thread does not answer")), MAX_WAIT_MILLISECONDS);
      session.post("Runtime.evaluate", { expression: `process.env.${VARIABLE} = "1"` }, (error, answer) => {
        if (error || answer.exceptionDetails) reject(error ?? new Error(answer.result.description));
        else resolve();
      });
    });
  } finally {
    clearTimeout(timer);
    session.disconnect();
  }
}

/** Turns telemetry off from any thread. If it throws, the native runtime must not be loaded. */
export async function disableTelemetry(): Promise<void> {
  const threads = await importFromNode("worker_threads");
  disableTelemetryIfMainThread(threads);
  if (threads.getEnvironmentData(IS_DISABLED)) return;
  await setThroughInspector().catch((cause: unknown) => {
    throw new Error("this worker cannot turn off its telemetry; import Stemma in the main thread first", {
      cause,
    });
  });
  threads.setEnvironmentData(IS_DISABLED, true);
}
