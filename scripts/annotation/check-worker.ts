/** A worker thread that checks a treebank, so that saving never waits for that. */
export { check as default } from "../../experiments/checking/check.js";
