/**
 * Lowers templates to a program over integers, in which each node and atom is worked out once.
 *
 * A feature is `finish((Σ atom × its multiplier) × the template's multiplier)`. The multipliers are hashes of
 * the canonical text, so that a template keeps its features wherever it stands in the file.
 */

import { itemsOf } from "../../data/conll/attributes.js";
import { findProperty } from "../words/properties.js";
import { hashString } from "../words/strings.js";
import type { SlotPlan, WordIndex } from "../words/word-encoder.js";
import { type Atom, type FeatureModel, formatAtom, type Template } from "./feature-model.js";
import { type Listing, MAX_LISTED, type Measure, OPERATIONS, STEPS, type Step } from "./operations.js";
import { propertiesOf } from "./specialization.js";

/** `from` is an earlier node. */
export type NodeInstruction = { anchor: number } | { step: Step; from: number };

export interface AtomInstruction {
  /** The indices of the atom's two nodes. */
  a: number;
  b: number;
  slot: number;
  multiplier: number;
  /** Without a measure, the atom is the slot of node `a`. */
  measure?: Measure | number;
  /** The bin of each count from NONE upward; the last entry serves all greater counts. */
  bins?: Int32Array;
}

export interface TemplateInstruction {
  atoms: number[];
  /** Added to the sum, so that atoms without a value still make a feature that is unique to this template. */
  seed: number;
  multiplier: number;
  listed?: AtomInstruction & { list: Listing };
}

export interface Program {
  /** The names of the nodes that the caller supplies, in this order. */
  anchors: string[];
  nodes: NodeInstruction[];
  atoms: AtomInstruction[];
  templates: TemplateInstruction[];
  maxFeatures: number;
}

/** Assigns the slots of a word's row to the templates of all sections. */
export class RowLayout {
  readonly plans: SlotPlan[] = [];
  stride = 0;
  private readonly slots = new Map<string, number>();
  private readonly model: FeatureModel;

  constructor(model: FeatureModel) {
    this.model = model;
  }

  slotFor({ operation, attribute }: Atom, index: WordIndex | undefined): number {
    if (attribute === undefined && operation !== "feat") return 0;
    const key = index || attribute === undefined ? `${operation} ${attribute}` : attribute;
    return intern(this.slots, key, () => {
      const slot = this.stride;
      if (attribute === undefined) this.addSingleFeatures();
      else {
        const properties = propertiesOf(this.model, attribute).flatMap((text) => findProperty(text) ?? []);
        this.plans.push({ slot, properties, index });
        this.stride += 1 + (index?.width ?? 0);
      }
      return slot;
    });
  }

  private addSingleFeatures(): void {
    for (let i = 0; i < MAX_LISTED; i++) {
      const read = (cell: string): string => itemsOf(cell)[i] ?? "";
      this.plans.push({ slot: this.stride++, properties: [{ column: "feats", read }] });
    }
  }
}

function intern(known: Map<string, number>, key: string, create: () => number): number {
  const value = known.get(key) ?? create();
  known.set(key, value);
  return value;
}

function binTable(bounds: readonly number[]): Int32Array {
  const length = bounds[bounds.length - 1] + 2;
  return Int32Array.from({ length }, (_, i) => (i === 0 ? -1 : bounds.filter((bound) => bound < i).length));
}

export function lower(templates: readonly Template[], layout: RowLayout): Program {
  const program: Program = { anchors: [], nodes: [], atoms: [], templates: [], maxFeatures: 0 };
  const nodeIds = new Map<string, number>();
  const atomIds = new Map<string, number>();

  function nodeFor([anchor, ...steps]: string[]): number {
    let node = intern(
      nodeIds,
      anchor,
      () => program.nodes.push({ anchor: program.anchors.push(anchor) - 1 }) - 1,
    );
    for (const name of steps) {
      const from = node;
      node = intern(
        nodeIds,
        `${from}.${name}`,
        () => program.nodes.push({ step: STEPS.get(name) as Step, from }) - 1,
      );
    }
    return node;
  }

  function readingOf(atom: Atom, text: string): AtomInstruction {
    const [a, b = a] = atom.addresses.map(nodeFor);
    const slot = layout.slotFor(atom, OPERATIONS.get(atom.operation ?? "")?.index);
    return { a, b, slot, multiplier: hashString(text) | 1 };
  }

  for (const template of templates) {
    const texts = template.atoms.map(formatAtom);
    const whole = texts.toSorted().join("+");
    const lowered: TemplateInstruction = {
      atoms: [],
      seed: hashString(`seed ${whole}`),
      multiplier: hashString(`template ${whole}`) | 1,
    };
    template.atoms.forEach((atom, i) => {
      const operation = OPERATIONS.get(atom.operation ?? "");
      if (operation && "list" in operation) {
        lowered.listed = { ...readingOf(atom, texts[i]), list: operation.list };
        return;
      }
      const bounds = atom.bins ?? operation?.bins;
      const add = (): number =>
        program.atoms.push({
          ...readingOf(atom, texts[i]),
          measure: operation?.measure,
          bins: bounds && binTable(bounds),
        }) - 1;
      lowered.atoms.push(intern(atomIds, texts[i], add));
    });
    program.templates.push(lowered);
    program.maxFeatures += lowered.listed ? MAX_LISTED : 1;
  }
  return program;
}
