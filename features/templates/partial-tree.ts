/** A tree under construction, in one flat array: features read it fast, and a beam copies it fast. */

/** Stands for a missing node. It has a row of its own, so that following a link from it needs no test. */
export const NONE = -1;

export const HEAD = 0;
/** The outermost dependent to the left of the node, and to its right. */
export const LEFTMOST = 1;
export const RIGHTMOST = 2;
/** The neighbours among the dependents on the same side of the head. */
export const LEFT_SIBLING = 3;
export const RIGHT_SIBLING = 4;
export const LABEL = 5;
export const LEFT_COUNT = 6;
export const RIGHT_COUNT = 7;
/** The labels of the dependents on one side, as a set of bits. Rare labels share their bits. */
export const LEFT_LABELS = 8;
export const RIGHT_LABELS = 9;
export const FIELDS = 10;

export function field(cells: Int32Array, node: number, offset: number): number {
  return cells[(node + 1) * FIELDS + offset];
}

export class PartialTree {
  cells = new Int32Array(64 * FIELDS);
  /** The number of nodes, the root included. */
  size = 0;

  private resize(size: number): void {
    this.size = size;
    if (this.cells.length < (size + 1) * FIELDS) this.cells = new Int32Array(2 * (size + 1) * FIELDS);
  }

  /** Resets the tree to `size` nodes and no arcs. */
  reset(size: number): void {
    this.resize(size);
    const end = (size + 1) * FIELDS;
    const cells = this.cells.fill(NONE, 0, end);
    for (let row = 0; row < end; row += FIELDS)
      cells[row + LEFT_COUNT] =
        cells[row + RIGHT_COUNT] =
        cells[row + LEFT_LABELS] =
        cells[row + RIGHT_LABELS] =
          0;
  }

  copyFrom(other: PartialTree): void {
    this.resize(other.size);
    this.cells.set(other.cells.subarray(0, (other.size + 1) * FIELDS));
  }

  head(node: number): number {
    return field(this.cells, node, HEAD);
  }

  label(node: number): number {
    return field(this.cells, node, LABEL);
  }

  dependentCount(node: number): number {
    return field(this.cells, node, LEFT_COUNT) + field(this.cells, node, RIGHT_COUNT);
  }

  private set(node: number, offset: number, value: number): void {
    if (node !== NONE) this.cells[(node + 1) * FIELDS + offset] = value;
  }

  attach(head: number, dependent: number): void {
    const { cells } = this;
    const isLeft = dependent < head;
    const outermost = isLeft ? LEFTMOST : RIGHTMOST;
    const inward = isLeft ? RIGHT_SIBLING : LEFT_SIBLING;
    const outward = isLeft ? LEFT_SIBLING : RIGHT_SIBLING;
    let outer = NONE;
    let inner = field(cells, head, outermost);
    while (inner !== NONE && inner < dependent === isLeft) {
      outer = inner;
      inner = field(cells, inner, inward);
    }
    if (outer === NONE) this.set(head, outermost, dependent);
    this.set(outer, inward, dependent);
    this.set(inner, outward, dependent);
    this.set(dependent, inward, inner);
    this.set(dependent, outward, outer);
    this.set(dependent, HEAD, head);
    cells[(head + 1) * FIELDS + (isLeft ? LEFT_COUNT : RIGHT_COUNT)]++;
  }

  /** Labels the arc of a word that is already attached. */
  setLabel(dependent: number, label: number): void {
    const head = this.head(dependent);
    this.set(dependent, LABEL, label);
    this.cells[(head + 1) * FIELDS + (dependent < head ? LEFT_LABELS : RIGHT_LABELS)] |= 1 << (label & 31);
  }
}
