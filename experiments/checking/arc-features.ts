/**
 * Describes the possible arcs into one word, given the whole rest of its annotated tree. A parser must guess that rest,
 * so a model that is told it is far surer of each arc.
 */
import { attributeOf, itemsOf } from "../../data/conll/attributes.js";
import { BLANK, type Sentence, universalLabel, type Word } from "../../data/conll/sentence.js";
import { scramble } from "../../data/random/random.js";
import { type Heads, headsOf } from "../../data/tree/heads.js";
import { dependentsOf, dominates } from "../../data/tree/traversal.js";
import { hashString } from "../../features/words/strings.js";

/** The most heads that are weighed for a word, and how far away they may be. */
const MOST_HEADS = 12;
const REACH = 60;
const AGREEING = ["Case", "Number", "Gender", "Person"];
const MARKING_LABELS = ["case", "mark"];

/** The properties of a node, each as a hash. */
interface Node {
  tag: number;
  fineTag: number;
  form: number;
  lemma: number;
  ending: number;
  /** The word's tag with its case, its verb form and its kind of pronoun. */
  inflection: number;
  features: number[];
  agreeing: (string | undefined)[];
  label: number;
  isMarker: boolean;
}

export const tagOf = ({ upos, xpos }: Word): string => (upos === BLANK ? xpos : upos);

function nodeOf(word: Word): Node {
  const { form, lemma, xpos, feats, deprel } = word;
  const lower = form.toLowerCase().normalize();
  const inflection = ["Case", "VerbForm", "PronType"].map((name) => attributeOf(feats, name));
  return {
    tag: hashString(tagOf(word)),
    fineTag: hashString(`${xpos} ${feats}`),
    form: hashString(lower),
    lemma: hashString(lemma === BLANK ? lower.slice(0, 5) : lemma.normalize()),
    ending: hashString(lower.slice(-2)),
    inflection: hashString(`${tagOf(word)} ${inflection}`),
    features: itemsOf(feats).map(hashString),
    agreeing: AGREEING.map((name) => attributeOf(feats, name)),
    label: hashString(deprel),
    isMarker: MARKING_LABELS.includes(universalLabel(deprel)),
  };
}

const ROOT: Node = {
  tag: 1,
  fineTag: 1,
  form: 1,
  lemma: 1,
  ending: 1,
  inflection: 1,
  features: [],
  agreeing: [],
  label: 1,
  isMarker: false,
};
const OUTSIDE: Node = { ...ROOT, tag: 2, form: 2, label: 2 };

const bucketOf = (distance: number): number =>
  distance < 4 ? distance : Math.min(6, 2 + Math.floor(Math.log2(distance)));

export class TreeContext {
  readonly sentence: Sentence;
  readonly heads: Heads;
  readonly dependents: number[][];
  private readonly nodes: Node[];
  /** The first and last word of each node's subtree. */
  private readonly firsts: Int32Array;
  private readonly lasts: Int32Array;
  private readonly candidates: number[][] = [];
  private readonly crossings: number[][] = [];

  constructor(sentence: Sentence) {
    this.sentence = sentence;
    this.heads = headsOf(sentence);
    this.dependents = dependentsOf(this.heads);
    this.nodes = [ROOT, ...sentence.words.map(nodeOf)];
    this.firsts = this.heads.map((_, node) => node);
    this.lasts = this.firsts.slice();
    for (let word = 1; word < this.heads.length; word++) {
      for (let above = this.heads[word]; above > 0; above = this.heads[above]) {
        this.firsts[above] = Math.min(this.firsts[above], word);
        this.lasts[above] = Math.max(this.lasts[above], word);
      }
    }
  }

  /** Returns the word's own head, and then those that it could take instead: first the ones that cross no arc, and the near ones. */
  headsFor(word: number): number[] {
    if (this.candidates[word]) return this.candidates[word];
    const { heads } = this;
    const others: { head: number; cost: number }[] = [];
    for (let head = Math.max(1, word - REACH); head < Math.min(heads.length, word + REACH); head++) {
      if (head !== heads[word] && !dominates(heads, word, head))
        others.push({
          head,
          cost: Math.abs(head - word) + REACH * Math.min(2, this.countCrossings(word, head)),
        });
    }
    const best = others.sort((a, b) => a.cost - b.cost).slice(0, MOST_HEADS - 1);
    this.candidates[word] = [heads[word], ...best.map(({ head }) => head)];
    this.crossings[word] = this.candidates[word].map((head) => Math.min(2, this.countCrossings(word, head)));
    return this.candidates[word];
  }

  /** Writes the hashes of the arc from the word's candidate at `index`, and returns their number. */
  describe(word: number, index: number, hashes: Int32Array): number {
    const head = this.headsFor(word)[index];
    const { nodes, dependents } = this;
    const [d, h] = [nodes[word], nodes[head]];
    const at = (node: number): Node => (node > 0 && nodes[node]) || OUTSIDE;
    const side = head === 0 ? 0 : Math.sign(head - word);
    const [first, last] = [this.firsts[word], this.lasts[word]];
    const gap = head === 0 ? 0 : side * bucketOf(Math.max(1, side > 0 ? head - last : first - head));
    const own = dependents[word];
    const siblings = dependents[head].filter((other) => other !== word);
    const between = siblings.filter((other) => (other - word) * (other - head) < 0);
    const inner = at((side > 0 ? between[0] : between.at(-1)) ?? 0);
    const outer = at(
      (side > 0 ? siblings.findLast((other) => other < word) : siblings.find((other) => other > word)) ?? 0,
    );
    const markerAmong = (ids: number[]): number => nodes[ids.find((id) => nodes[id].isMarker) ?? 0].lemma;
    const [marker, headMarker] = [markerAmong(own), markerAmong(siblings)];
    const crossings = this.crossings[word][index];
    const above = this.heads[head];
    const [near, far] = side > 0 ? [at(last + 1), at(first - 1)] : [at(first - 1), at(last + 1)];

    let [count, template] = [0, 0];
    function repeat(a: number, b = 0, c = 0, e = 0): void {
      if (count < hashes.length)
        hashes[count++] = scramble(
          Math.imul(
            Math.imul(Math.imul(Math.imul(template, 0x9e3779b1) + a, 0x85ebca6b) + b, 0xc2b2ae35) + c,
            0x27d4eb2f,
          ) + e,
        );
    }
    function add(a: number, b?: number, c?: number, e?: number): void {
      template++;
      repeat(a, b, c, e);
    }

    add(side);
    add(gap);
    add(crossings);
    add(crossings, d.tag);
    add(h.tag, side);
    add(h.label, side);
    add(d.tag);
    add(d.form);
    add(d.lemma, d.tag);
    add(d.inflection);
    add(d.fineTag, d.tag);
    add(d.ending, d.tag);
    add(marker, d.inflection);
    add(d.tag, h.tag);
    add(d.tag, h.tag, side);
    add(d.tag, h.tag, gap);
    add(d.tag, h.label, side);
    add(d.tag, gap);
    add(d.inflection, h.inflection, side);
    add(d.inflection, h.tag);
    add(d.inflection, h.label, gap);
    add(d.form, h.tag, side);
    add(d.form, h.label, side);
    add(d.form, gap);
    add(d.lemma, h.lemma);
    add(d.lemma, h.inflection);
    add(d.tag, h.lemma, side);
    add(d.inflection, marker, h.lemma);
    add(d.ending, h.ending, d.tag);
    add(d.tag, h.fineTag, side);
    add(marker, h.tag, side);
    add(marker, h.tag, gap);
    add(marker, headMarker, d.tag, h.tag);
    add(d.form, headMarker);
    add(inner.label, side);
    add(inner.label, side, d.tag, h.tag);
    add(inner.form, side, d.tag);
    add(outer.label, side);
    add(outer.label, side, d.tag, h.tag);
    add(inner.label, outer.label, side, d.tag);
    add(near.tag, side, d.tag, h.tag);
    add(far.tag, side, d.tag, h.tag);
    add(near.form, side, d.tag);
    add(far.form, side, d.tag);
    add(d.tag, h.label, at(above).tag, Math.sign(above - word) + 3 * side);
    add(d.tag, h.label, side, bucketOf(head === 0 ? 0 : Math.abs(head - word)));
    add(
      Number(d.lemma === h.lemma),
      Number(d.fineTag === h.fineTag),
      Number(d.ending === h.ending),
      Number(d.tag === h.tag),
    );
    add(d.tag, Math.min(3, own.length), h.tag);
    add(d.form, h.label, Number(word === 1), Number(word === nodes.length - 1));
    add(d.tag, h.label, side, Number(siblings.some((other) => nodes[other].form === d.form)));
    add(d.tag, side, this.depthBelow(word, head));
    for (const [i, value] of d.agreeing.entries())
      add(value && h.agreeing[i] ? 1 + Number(value === h.agreeing[i]) : 0, d.tag, h.tag);
    template++;
    for (const feature of d.features) repeat(feature, d.tag, h.tag);
    template++;
    for (const feature of h.features) repeat(feature, d.tag, side);
    template++;
    for (const other of siblings) repeat(nodes[other].label);
    template++;
    for (const other of siblings)
      repeat(
        nodes[other].label,
        d.tag,
        side,
        (other - word) * (other - head) < 0 ? 0 : Math.sign(other - head),
      );
    template++;
    for (const other of own) repeat(nodes[other].label, Math.sign(other - word));
    template++;
    for (const other of own) repeat(nodes[other].label, d.tag, h.tag, side);
    template++;
    for (const other of own) if (dependents[other].length === 0) repeat(nodes[other].lemma, h.tag, side);
    return count;
  }

  /** Returns how many arcs lie between the head and the nearest word on its side of the subtree, or -1 if that is not below it. */
  private depthBelow(word: number, head: number): number {
    let [node, depth] = [head > word ? this.lasts[word] + 1 : this.firsts[word] - 1, 0];
    for (; node > 0 && node !== head && node !== word && depth < 4; depth++) node = this.heads[node];
    return node === head ? depth : -1;
  }

  private countCrossings(word: number, head: number): number {
    const { heads } = this;
    const [left, right] = [Math.min(word, head), Math.max(word, head)];
    let count = 0;
    for (let other = 1; other < heads.length; other++) {
      const ends = (other - left) * (other - right) * (heads[other] - left) * (heads[other] - right);
      if (other !== word && heads[other] >= 0 && ends < 0) count++;
    }
    return count;
  }
}
