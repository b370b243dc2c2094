/** gf2ud, which converts an abstract syntax tree to a valid UD sentence. */
import { BLANK, createSentence, type Sentence, type Word } from "../../conll/sentence.js";
import type { Derivation } from "../derivation.js";
import type { Change, Configuration } from "../labels/configuration.js";
import type { Linearizer } from "../linearizer.js";
import type { Abstract } from "../pgf/pgf.js";
import { formatTree, type GfTree } from "../trees/tree.js";
import { type Arc, Attachment, NONE } from "./attachment.js";
import { Morphology } from "./morphology.js";
import { type Piece, piecesOf } from "./pieces.js";
import { validLabel, validTag } from "./universal.js";

export interface Conversion {
  root: Derivation;
  words: Word[];
  /** The head word of a node, unless it has none. */
  wordOf(node: Derivation): Word | undefined;
}

/** The piece's depth in the tree. An inflectional ending has no dependents and no useful arc, so it ranks last. */
function rankOf(arcs: readonly Arc[], piece: number): number {
  if (arcs[piece].isLoose && !arcs[piece].rule) return Infinity;
  let depth = 0;
  for (let above = piece; above !== NONE; above = arcs[above].head) depth++;
  return depth;
}

/**
 * Joins bound pieces into one word, which takes the arc of the highest piece. That head lies outside the word, so no
 * cycle arises.
 */
function joinPieces(
  pieces: readonly Piece[],
  arcs: readonly Arc[],
  analyse: (piece: number) => Partial<Word>,
): { words: Word[]; ids: number[] } {
  const groups: number[][] = [];
  const ids = pieces.map(({ join }, i) => {
    if (join === "bound") groups[groups.length - 1].push(i);
    else groups.push([i]);
    return groups.length;
  });
  const words = groups.map((group, i): Word => {
    const top = group.reduce((a, b) => (rankOf(arcs, b) < rankOf(arcs, a) ? b : a));
    const { head, label } = arcs[top];
    const { lemma = BLANK, upos = BLANK, feats = BLANK } = analyse(top);
    const word = {
      id: i + 1,
      form: pieces[top].form,
      lemma,
      upos,
      xpos: BLANK,
      feats,
      head: head === NONE ? 0 : ids[head],
      deprel: head === NONE ? "root" : validLabel(label),
      deps: BLANK,
      misc: pieces[group[group.length - 1] + 1]?.join === "close" ? "SpaceAfter=No" : BLANK,
    };
    if (group.length === 1) return word;
    // A compound's lemma is the pieces before its last stem, followed by that stem's lemma.
    const stem = group.findLast((piece) => arcs[piece].isLexical) ?? top;
    const start = group.filter((piece) => piece < stem).map((piece) => pieces[piece].text);
    return {
      ...word,
      form: group
        .map((piece) => pieces[piece].form)
        .join("")
        .normalize(),
      lemma: [...start, analyse(stem).lemma].join("").normalize(),
    };
  });
  return { words, ids };
}

function applyChanges(words: Word[], changes: readonly Change[]): void {
  for (const word of words) {
    const change = changes.find(
      ({ from, above, features }) =>
        validLabel(from) === word.deprel &&
        (above === undefined || words.some(({ head, deprel }) => head === word.id && deprel === above)) &&
        features.every((feature) => word.feats.split("|").includes(feature)),
    );
    if (change) word.deprel = validLabel(change.to);
  }
}

export function sentenceOf(words: Word[], tree: GfTree, id: string): Sentence {
  const text = words
    .map(({ form, misc }) => (misc === BLANK ? `${form} ` : form))
    .join("")
    .trimEnd();
  const comments = [`# sent_id = ${id}`, `# text = ${text}`, `# tree = ${formatTree(tree).normalize()}`];
  return { ...createSentence([]), comments, words };
}

export class Converter {
  readonly linearizer: Linearizer;
  readonly configuration: Configuration;
  readonly morphology: Morphology;

  constructor(linearizer: Linearizer, configuration: Configuration) {
    this.linearizer = linearizer;
    this.configuration = configuration;
    this.morphology = new Morphology(linearizer, configuration);
  }

  /** Returns undefined if the tree has no words in this language. */
  convert(tree: GfTree): Conversion | undefined {
    const { linearizer, configuration, morphology } = this;
    const { root, tokens = [] } = linearizer.linearize(tree) ?? {};
    const pieces = piecesOf(tokens);
    if (!root || pieces.length === 0) return undefined;
    const { arcs, heads } = new Attachment(root, pieces, configuration, linearizer.concrete.fieldNames);
    const { words, ids } = joinPieces(pieces, arcs, (piece) =>
      morphology.analyse(pieces[piece], arcs[piece]),
    );
    if (configuration.changes.length > 0) applyChanges(words, configuration.changes);
    return { root, words, wordOf: (node) => words[ids[heads.get(node) ?? NONE] - 1] };
  }
}

/** The language-independent dependency tree, whose words are the abstract tree's leaves, in their order. */
export function abstractWords(tree: GfTree, { functions }: Abstract, configuration: Configuration): Word[] {
  const pieces: Piece[] = [];
  function derive(node: GfTree): Derivation {
    const category = node.literal ?? functions.get(node.name)?.category ?? BLANK;
    const derivation = {
      tree: node,
      category,
      rule: { name: node.name, fields: [] },
      args: node.args.map(derive),
    };
    const text = node.name.normalize().replace(/[\s\p{Cc}]+/gu, "_") || BLANK;
    if (node.args.length === 0) pieces.push({ text, form: text, node: derivation, field: 0, join: "space" });
    return derivation;
  }
  const { arcs } = new Attachment(derive(tree), pieces, configuration, new Map());
  const analyse = (piece: number): Partial<Word> => ({
    lemma: pieces[piece].text,
    upos: validTag(configuration.tags.get(pieces[piece].node.category)),
  });
  return joinPieces(pieces, arcs, analyse).words;
}
