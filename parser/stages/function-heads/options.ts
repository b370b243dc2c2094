import { onlyWith, option } from "../../../data/options/option.js";
import { FUNCTION_HEAD_OPTIONS } from "../../../data/transform/function-heads.js";
import type { FunctionTarget } from "../../../data/transform/function-targets.js";

export const OPTIONS = {
  functionHead: option.boolean(
    "train on trees with function words as heads, and convert the parser's output back",
    { isFixed: true },
  ),
  ...onlyWith("functionHead", FUNCTION_HEAD_OPTIONS),
};

export interface FunctionHeadSettings {
  targets: FunctionTarget[];
  unmarked: boolean;
}
