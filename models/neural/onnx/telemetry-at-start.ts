/** Each entry point imports this, so that onnxruntime's telemetry is off before any worker or child process starts. */
import { isMainThread, setEnvironmentData } from "node:worker_threads";
import { disableTelemetryIfMainThread } from "./telemetry.js";

disableTelemetryIfMainThread({ isMainThread, setEnvironmentData });
