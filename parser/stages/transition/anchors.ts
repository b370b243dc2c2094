/** The words of a configuration that templates can start from. */
import type { Scopes } from "../../../features/templates/feature-model.js";
import { NONE } from "../../../features/templates/partial-tree.js";
import type { Configuration } from "./configuration.js";
import type { TransitionSystem } from "./system.js";

const PLACES = "(?:[lrsb]|swapped|unread|lpassed|rpassed)\\d{1,2}";
const DESCRIBED = "l0, l1, r0, r1, s0, b0, swapped0, unread0, lpassed0, rpassed0 and so on";

export const TRANSITION_SCOPES: Scopes = {
  move: { anchors: new RegExp(`^${PLACES}$`), described: DESCRIBED },
  label: { anchors: new RegExp(`^(?:h|d|${PLACES})$`), described: `h, d, ${DESCRIBED}` },
};

type Locator = (state: Configuration) => number;

function within(state: Configuration, place: number, from: number, to: number): number {
  return place >= from && place < to ? state.line[place] : NONE;
}

/** Returns the offset of an anchor that lies at a fixed distance from the gap between stack and buffer. */
function offsetOf(family: string, i: number, { focus }: TransitionSystem): number | undefined {
  return { l: focus - 1 - i, r: focus + i, s: -1 - i, b: i }[family];
}

function locatorOf(family: string, i: number): Locator | undefined {
  return {
    swapped: (state: Configuration) => within(state, state.front + i, state.front, state.unread),
    unread: (state: Configuration) => within(state, state.unread + i, 0, state.length + 1),
    lpassed: (state: Configuration) => within(state, state.depth + i, state.depth, state.front),
    rpassed: (state: Configuration) => within(state, state.front - 1 - i, state.depth, state.front),
  }[family];
}

/** Makes a function that looks the named words up. It leaves `h` and `d` to the caller. */
export function anchorFinder(
  names: readonly string[],
  system: TransitionSystem,
): (state: Configuration, anchors: Int32Array) => void {
  const fixed: { place: number; offset: number }[] = [];
  const searched: { place: number; locate: Locator }[] = [];
  names.forEach((name, place) => {
    const [family, index] = name.split(/(\d+)/);
    const offset = offsetOf(family, Number(index), system);
    const locate = locatorOf(family, Number(index));
    if (offset !== undefined) fixed.push({ place, offset });
    if (locate) searched.push({ place, locate });
  });
  return (state, anchors) => {
    for (let i = 0; i < fixed.length; i++) anchors[fixed[i].place] = state.at(fixed[i].offset);
    for (let i = 0; i < searched.length; i++) anchors[searched[i].place] = searched[i].locate(state);
  };
}
