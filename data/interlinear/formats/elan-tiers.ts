/** Reads an ELAN file into tiers, and gives every annotation a span of time, by which it is found from any other tier. */
import { InputError } from "../../errors/errors.js";
import type { NumberedLines } from "../../markup/source.js";
import { type Element, elementsOf } from "../../markup/xml.js";

export interface Span {
  start: number;
  end: number;
}

/** An annotation that has no times of its own has an equal share of its parent's span. */
export interface Annotation extends Span {
  id: string;
  value: string;
  line: number;
  /** The ids of its time slots, or the times of these where the file gives them. */
  slots?: [string, string];
  times?: string;
  parentId?: string;
  previousId?: string;
}

export interface Tier {
  name: string;
  type: string;
  participant?: string;
  parent?: Tier;
  children: Tier[];
  /** The annotations, in the order of time. */
  annotations: Annotation[];
}

/** The limits of a file. Its tiers follow one another, so all of it is held in memory. */
const MOST = { elements: 2_000_000, characters: 2 ** 28, tiers: 2000 };
const WANTED = new Set(["TIME_SLOT", "ALIGNABLE_ANNOTATION", "REF_ANNOTATION"]);

const middleOf = ({ start, end }: Span): number => (start + end) / 2;

/** Returns the tier's annotations whose middle lies in the span. */
export function within(tier: Tier | undefined, { start, end }: Span): Annotation[] {
  const annotations = tier?.annotations ?? [];
  function firstFrom(time: number): number {
    let [low, high] = [0, annotations.length];
    while (low < high) {
      const half = (low + high) >> 1;
      if (middleOf(annotations[half]) < time) low = half + 1;
      else high = half;
    }
    return low;
  }
  return annotations.slice(firstFrom(start), firstFrom(end));
}

function share(annotations: readonly Annotation[], { start, end }: Span): void {
  const timeAt = (i: number): number =>
    i === annotations.length ? end : start + ((end - start) * i) / annotations.length;
  for (const [i, annotation] of annotations.entries())
    [annotation.start, annotation.end] = [timeAt(i), timeAt(i + 1)];
}

/** Annotations that are joined by slots without a time share the time between the slots that have one. */
function placeInTime(annotations: Annotation[], times: Map<string, number>): void {
  const startingAt = new Map(annotations.map((annotation) => [annotation.slots?.[0], annotation]));
  let latest = 0;
  for (const first of annotations) {
    if (!first.slots || !Number.isNaN(first.start)) continue;
    const chain = new Set([first]);
    let end = first.slots[1];
    for (
      let next = startingAt.get(end);
      !times.has(end) && next?.slots && !chain.has(next);
      next = startingAt.get(end)
    ) {
      chain.add(next);
      end = next.slots[1];
    }
    const start = times.get(first.slots[0]) ?? latest;
    latest = times.get(end) ?? start + chain.size;
    share([...chain], { start, end: latest });
    for (const { slots, end } of chain) if (slots) times.set(slots[1], end);
  }
  annotations.sort((a, b) => a.start - b.start);
  // Files that were converted from text may give all their annotations the same time.
  let earliest = -Infinity;
  for (const annotation of annotations) {
    annotation.start = Math.max(annotation.start, earliest);
    annotation.end = earliest = Math.max(annotation.end, annotation.start + 1);
  }
}

/** Orders the parts of one annotation by their links to one another, if these make a chain. */
function inOrder(parts: Annotation[]): Annotation[] {
  const after = new Map(parts.map((part) => [part.previousId, part]));
  const chain: Annotation[] = [];
  for (let next = after.get(undefined); next && chain.length < parts.length; next = after.get(next.id))
    chain.push(next);
  return chain.length === parts.length ? chain : parts;
}

function placeUnderParents(tier: Tier, placed: Map<string, Annotation>, file: string): void {
  const parts = new Map<Annotation, Annotation[]>();
  for (const annotation of tier.annotations) {
    const parent = placed.get(annotation.parentId ?? "");
    if (!parent)
      throw InputError.at(
        { file, line: annotation.line },
        `the annotation refers to "${annotation.parentId}", which no tier above it has; remove it, or mend the reference`,
      );
    if (!parts.get(parent)?.push(annotation)) parts.set(parent, [annotation]);
  }
  for (const [parent, own] of parts) share(inOrder(own), parent);
  tier.annotations.sort((a, b) => a.start - b.start);
}

function annotationOf({ name, attributes, children, place }: Element): Annotation {
  const { ANNOTATION_ID: id = "", TIME_SLOT_REF1: first = "", TIME_SLOT_REF2: last = "" } = attributes;
  return {
    id,
    value: children[0]?.text.trim() ?? "",
    line: place.line as number,
    start: Number.NaN,
    end: Number.NaN,
    slots: name === "ALIGNABLE_ANNOTATION" ? [first, last] : undefined,
    parentId: attributes.ANNOTATION_REF,
    previousId: attributes.PREVIOUS_ANNOTATION,
  };
}

/** Returns the tier and all that depend on it, each before its own dependents. */
export function tiersFrom(tier: Tier): Tier[] {
  return [tier, ...tier.children.flatMap(tiersFrom)];
}

/** Returns the tiers that depend on no other. Tiers without annotations are left out. */
export async function readTiers(lines: NumberedLines, file: string): Promise<Tier[]> {
  const times = new Map<string, number>();
  const tiers = new Map<string, Tier & { parentName?: string }>();
  let [elements, characters] = [0, 0];
  const isWanted = ({ name }: Element): boolean => WANTED.has(name);
  for await (const element of elementsOf(lines, file, { isWanted, unit: "annotation" })) {
    const { TIME_SLOT_ID: slot = "", TIME_VALUE: time } = element.attributes;
    const {
      TIER_ID: name,
      LINGUISTIC_TYPE_REF: type = "",
      PARTICIPANT: participant,
      PARENT_REF: parentName,
    } = element.parent?.parent?.attributes ?? {};
    if (time && Number.isFinite(Number(time))) times.set(slot, Number(time));
    else if (name !== undefined) {
      const tier = tiers.get(name) ?? { name, type, participant, parentName, children: [], annotations: [] };
      tiers.set(name, tier);
      tier.annotations.push(annotationOf(element));
    }
    characters += element.children[0]?.text.length ?? 0;
    if (++elements > MOST.elements || characters > MOST.characters || tiers.size > MOST.tiers)
      throw InputError.at(
        element.place,
        "the file has over 2,000 tiers, 2 million annotations and times, or 256 MB of text; split it",
      );
  }
  for (const tier of tiers.values()) {
    tier.parent = tiers.get(tier.parentName ?? "");
    tier.parent?.children.push(tier);
    for (const annotation of tier.annotations) {
      const given = annotation.slots?.map((slot) => times.get(slot));
      if (given && !given.includes(undefined)) annotation.times = given.join(", ");
    }
  }
  const roots = [...tiers.values()].filter(({ parent }) => !parent);
  const placed = new Map<string, Annotation>();
  for (const tier of roots.flatMap(tiersFrom)) {
    if (tier.annotations[0].slots) placeInTime(tier.annotations, times);
    else placeUnderParents(tier, placed, file);
    for (const annotation of tier.annotations) placed.set(annotation.id, annotation);
  }
  return roots;
}
