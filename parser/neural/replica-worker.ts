/** A worker thread with a replica of the network. */
import { workerData } from "node:worker_threads";
import { openBackend } from "../../models/neural/backends/open-backend.js";
import { Replica, type ReplicaSetup } from "./replica.js";

// Tinypool puts its own data first.
const [, setup] = workerData as [unknown, ReplicaSetup];

export const { learn, update, judge } = new Replica(setup, await openBackend(setup.lesson.backend));
