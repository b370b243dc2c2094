/** A worker thread with a replica of the network. */
import { workerData } from "node:worker_threads";
import { openBackend } from "../../models/neural/backends/open-backend.js";
import { Replica } from "./replica.js";

// Tinypool puts its own data first.
const [, [setup, parameters]] = workerData;
const replica = new Replica(setup, parameters, await openBackend(setup.backend));

export default ([method, args]: [keyof Replica, unknown[]]): unknown =>
  Reflect.apply(replica[method], replica, args);
