/** A worker thread with a replica of the network. */
import { workerSetup } from "../../../data/scheduling/worker-pool.js";
import { openBackend } from "../../../models/neural/backends/open-backend.js";
import type { Parameters } from "../../../models/neural/training/parameters.js";
import { Replica, type TrainingSetup } from "./replica.js";

const [setup, parameters] = workerSetup<[TrainingSetup, Parameters]>();
const replica = new Replica(setup, parameters, await openBackend(setup.backend));

export default ([method, args]: [keyof Replica, unknown[]]): unknown =>
  Reflect.apply(replica[method], replica, args);
