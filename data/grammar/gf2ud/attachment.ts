/**
 * Gives each piece of a linearization its head and label (Kolachina 2019, section 2.9). Abstract rules join the head words
 * of a function's arguments; concrete rules then place the words that belong to no argument.
 */
import { universalLabel } from "../../conll/sentence.js";
import { FUNCTION_LABELS } from "../../conll/universal.js";
import type { Derivation } from "../derivation.js";
import { type ConcreteRule, type Configuration, HEAD, UNLABELLED } from "../labels/configuration.js";
import type { Concrete } from "../pgf/pgf.js";
import type { Piece } from "./pieces.js";

export const NONE = -1;

export interface Arc {
  /** The index of the head piece, or NONE for the root. */
  head: number;
  label: string;
  /** Whether the piece is the main word of a leaf, and so has that leaf's tag and lemma. */
  isLexical: boolean;
  /** Whether the abstract rules left the piece unattached. Such a piece has no dependents. */
  isLoose: boolean;
  /** The concrete rule that attached the piece. */
  rule?: ConcreteRule;
}

const isMinor = (label: string): boolean => label === "punct" || FUNCTION_LABELS.has(universalLabel(label));
const isLeaf = ({ args, isMissing }: Derivation): boolean => args.length === 0 || isMissing === true;
const NO_PIECES: number[] = [];

export class Attachment {
  readonly arcs: Arc[];
  /** The head word of each node, or NONE if it has no words. */
  readonly heads = new Map<Derivation, number>();
  private readonly pieces: readonly Piece[];
  private readonly configuration: Configuration;
  private readonly fieldNames: Concrete["fieldNames"];
  private readonly owned = new Map<Derivation, number[]>();
  /** The pieces that the abstract rules left unattached, each with the node whose concrete rule attached it. */
  private readonly loose = new Map<number, Derivation | undefined>();

  constructor(
    root: Derivation,
    pieces: readonly Piece[],
    configuration: Configuration,
    fieldNames: Concrete["fieldNames"],
  ) {
    this.pieces = pieces;
    this.configuration = configuration;
    this.fieldNames = fieldNames;
    this.arcs = pieces.map(() => ({ head: NONE, label: UNLABELLED, isLexical: false, isLoose: false }));
    pieces.forEach(({ node }, i) => {
      this.owned.get(node)?.push(i) ?? this.owned.set(node, [i]);
    });
    this.attach(root);
    this.retarget();
  }

  private attach(node: Derivation): number {
    const own = this.owned.get(node) ?? NO_PIECES;
    const head = isLeaf(node)
      ? this.attachLeaf(node, node.isMissing ? [...own, ...(this.owned.get(node.args[0]) ?? [])] : own)
      : this.attachPhrase(node, own);
    this.heads.set(node, head);
    if (this.loose.size > 0) this.applyRules(node, own);
    return head;
  }

  private loosen(own: readonly number[], head: number): void {
    for (const piece of own) {
      if (piece === head) continue;
      this.arcs[piece].head = head;
      this.arcs[piece].isLoose = true;
      this.loose.set(piece, undefined);
    }
  }

  private attachLeaf(node: Derivation, own: readonly number[]): number {
    if (own.length === 0) return NONE;
    const { parts, multiwords } = this.configuration;
    const partOf = (piece: number): ConcreteRule | undefined =>
      parts.get(`${node.category} ${this.pieces[piece].field}`);
    const main = own.length === 1 ? own : own.filter((piece) => !partOf(piece));
    const multiword =
      multiwords.get(node.category) ?? (node.tree.literal && { isFirstHead: true, label: "flat" });
    // A verb's preposition may come first, and has a later field than the verb.
    const first = main.reduce(
      (best, piece) => (this.pieces[piece].field < this.pieces[best].field ? piece : best),
      main[0] ?? own[0],
    );
    const head = multiword?.isFirstHead === false ? (main.at(-1) ?? first) : first;
    this.arcs[head].isLexical = true;
    this.loosen(own, head);
    for (const piece of own) {
      const rule =
        piece !== head && (partOf(piece) ?? (multiword && { label: multiword.label, target: HEAD }));
      if (rule) this.place(piece, rule, node);
    }
    return head;
  }

  private attachPhrase(node: Derivation, own: readonly number[]): number {
    const labels = this.configuration.labelsOf(node.tree);
    const words = node.args.map((arg) => this.attach(arg));
    let head = words[labels.indexOf(HEAD)] ?? NONE;
    // If the head argument has no words, another word becomes the head, so that none is lost.
    if (head === NONE)
      head =
        words.find((word, i) => word !== NONE && !isMinor(labels[i])) ??
        own[0] ??
        words.find((word) => word !== NONE) ??
        NONE;
    words.forEach((word, i) => {
      if (word === NONE || word === head) return;
      this.arcs[word].head = head;
      this.arcs[word].label = labels[i];
    });
    this.loosen(own, head);
    return head;
  }

  private place(piece: number, rule: ConcreteRule, node: Derivation): void {
    this.arcs[piece].label = rule.label;
    this.arcs[piece].rule = rule;
    this.loose.set(piece, node);
  }

  private fits({ forms, lemma, field, label }: ConcreteRule, { text, node, field: number }: Piece): boolean {
    if (label === HEAD) return false;
    if (lemma !== undefined)
      return !isLeaf(node) && (this.configuration.words.get(text)?.lemma ?? text) === lemma;
    if (field !== undefined) return this.fieldNames.get(node.category)?.[number]?.split(" ")[0] === field;
    return forms?.has(text) ?? true;
  }

  /** The pieces of the nodes down the chain of heads, from the argument with this label. */
  private piecesUnder(top: Derivation, label: string): number[] {
    const childOf = (node: Derivation, wanted: string): Derivation | undefined =>
      isLeaf(node) ? undefined : node.args[this.configuration.labelsOf(node.tree).indexOf(wanted)];
    const pieces: number[] = [];
    for (let node = label === HEAD ? top : childOf(top, label); node; node = childOf(node, HEAD))
      pieces.push(...(this.owned.get(node) ?? []));
    return pieces;
  }

  /**
   * Applies the first concrete rule that fits. A rule that names the function and reaches into an argument overrides
   * the rules below it.
   */
  private applyRules(node: Derivation, own: readonly number[]): void {
    const { concreteRules } = this.configuration;
    const named = concreteRules.get(node.tree.name);
    if (!named && own.length === 0) return;
    for (const rule of [...(named ?? []), ...(concreteRules.get("*") ?? [])]) {
      if (rule.pattern && !this.configuration.matches(rule.pattern, node.tree)) continue;
      for (const piece of rule.under === undefined ? own : this.piecesUnder(node, rule.under)) {
        const placer = this.loose.get(piece);
        const isFree = placer === undefined || (placer !== node && (rule.forms ?? rule.field) !== undefined);
        if (this.loose.has(piece) && isFree && this.fits(rule, this.pieces[piece]))
          this.place(piece, rule, node);
      }
    }
  }

  /** Moves a word under the sibling that its rule names: an argument of the rule's own function, if one has that label. */
  private retarget(): void {
    const { arcs } = this;
    for (const [piece, node] of this.loose) {
      const { head, rule } = arcs[piece];
      if (!node || !rule || rule.target === HEAD) continue;
      const isTarget = (other: number): boolean =>
        arcs[other]?.head === head && arcs[other].label === rule.target && !this.loose.has(other);
      const own = node.args.map((arg) => this.heads.get(arg) ?? NONE);
      arcs[piece].head = own.find(isTarget) ?? [...arcs.keys()].find(isTarget) ?? head;
    }
  }
}
