import { type FunctionTarget, parseTargets } from "../transform/function-targets.js";
import { displayName } from "./input.js";
import { readText } from "./text.js";

export async function readTargets(path: string | undefined): Promise<FunctionTarget[] | undefined> {
  return path === undefined ? undefined : parseTargets(await readText(path), displayName(path));
}
