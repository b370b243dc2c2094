/** Converts phrases to arcs (Wróblewska 2014, sections 4.2 and 4.3): each child's head word depends on the head child's. */
import { BLANK, createSentence, type Sentence } from "../conll/sentence.js";
import type { Notes } from "../transform/rewrite/graph.js";
import { type HeadChoice, passes, type RuleSet, type ValueTest } from "../transform/rewrite/rule.js";
import type { Phrase, PhraseTree } from "./phrase.js";

/** A phrase with its head word and its first word. */
interface HeadedPhrase {
  phrase: Phrase;
  word: number;
  first: number;
}

const PUNCTUATION = /^[\p{P}`]+$/u;

/**
 * Joins the tops under one root. Unattached punctuation goes into the lowest phrase with words on both sides, so it
 * crosses no arc.
 */
function joinTops({ tops, words }: PhraseTree): Phrase {
  const isLoose = ({ word }: Phrase): boolean => word !== undefined && PUNCTUATION.test(words[word].form);
  const root: Phrase = {
    category: "",
    functions: [],
    isMarked: false,
    children: tops.filter((top) => !isLoose(top)),
  };
  const parents = new Map<Phrase | undefined, Phrase>();
  const attached: Phrase[] = [];
  for (let level = [root]; level.length > 0; level = level.flatMap(({ children }) => children)) {
    for (const phrase of level) {
      if (phrase.word !== undefined) attached[phrase.word] = phrase;
      for (const child of phrase.children) parents.set(child, phrase);
    }
  }
  function above(leaf: Phrase | undefined): Phrase[] {
    const phrases: Phrase[] = [];
    for (let phrase = parents.get(leaf); phrase; phrase = parents.get(phrase)) phrases.push(phrase);
    return phrases;
  }
  for (const mark of tops.filter(isLoose)) {
    const left = new Set(above(attached.slice(0, mark.word).findLast(Boolean)));
    const host = above(attached.slice(mark.word).find(Boolean)).find((phrase) => left.has(phrase));
    (host ?? root).children.push(mark);
  }
  return root;
}

class ArcBuilder {
  readonly sentence: Sentence;
  readonly notes: Notes[];
  private readonly tree: PhraseTree;
  private readonly table: RuleSet["heads"];
  private phrases = 0;

  constructor(tree: PhraseTree, table: RuleSet["heads"]) {
    // No column may be empty, or hold a tab or a line break.
    const clean = (text: string | undefined): string => text?.replace(/\s+/g, " ").trim() || BLANK;
    this.tree = tree;
    this.table = table;
    this.sentence = createSentence(
      tree.words.map(({ form, lemma, xpos, feats, misc }) => ({
        form: clean(form),
        lemma: clean(lemma),
        xpos: clean(xpos),
        feats,
        misc: clean(misc),
        head: 0,
        deprel: "root",
      })),
    );
    this.notes = tree.words.map(() => ({}));
  }

  /** Tests a phrase's category, its functions (written `-SBJ`) and its head word's tag (written `@NN`). */
  private fits(test: ValueTest, { phrase, word }: HeadedPhrase): boolean {
    const names = [
      phrase.category,
      ...phrase.functions.map((name) => `-${name}`),
      `@${this.sentence.words[word].xpos.split(":")[0]}`,
    ];
    return names.some((name) => passes({ ...test, isNegated: false }, name)) !== test.isNegated;
  }

  private byTable(
    choices: readonly HeadChoice[],
    children: readonly HeadedPhrase[],
  ): HeadedPhrase | undefined {
    for (const [i, { from, test }] of choices.entries()) {
      const fits = (child: HeadedPhrase): boolean => this.fits(test, child);
      const end = from === "before" ? children.findIndex((child, place) => place > 0 && fits(child)) : -1;
      const found =
        from === "before"
          ? end > 0
            ? this.byTable(choices.slice(i + 1), children.slice(0, end))
            : undefined
          : from === "left"
            ? children.find(fits)
            : children.findLast(fits);
      if (found) return found;
    }
    return undefined;
  }

  /** Attaches the words within a phrase. Returns undefined for a phrase without words. */
  build(phrase: Phrase): HeadedPhrase | undefined {
    const { category, word } = phrase;
    if (word !== undefined) return { phrase, word, first: word };
    const children = phrase.children
      .flatMap((child) => this.build(child) ?? [])
      .sort((a, b) => a.first - b.first);
    if (children.length === 0) return undefined;
    const marked = children.filter((child) => child.phrase.isMarked);
    const candidates = marked.length > 0 ? marked : children;
    const listed = this.byTable(this.table.get(category) ?? this.table.get("*") ?? [], candidates);
    const head =
      listed ??
      candidates.find((child) => !PUNCTUATION.test(this.tree.words[child.word].form)) ??
      candidates[0];
    const id = String(++this.phrases);
    // Of several marked heads that the table cannot choose from, each governs the next.
    const chain = listed ? [] : marked.slice(marked.indexOf(head));
    for (const child of children) {
      if (child !== head) this.attach(child, chain[chain.indexOf(child) - 1] ?? head, category, id);
    }
    this.extendSpine(head);
    return { phrase, word: head.word, first: children[0].first };
  }

  /** Adds the phrase to its head word's spine, which lists the phrases that the word heads, from the bottom up. */
  private extendSpine({ phrase, word }: HeadedPhrase): void {
    const notes = this.notes[word];
    const name = [phrase.category, ...phrase.functions].join("-");
    notes.spine = notes.spine === undefined ? name : `${notes.spine} ${name}`;
  }

  private attach(child: HeadedPhrase, head: HeadedPhrase, parent: string, phrase: string): void {
    const { category, functions, isMarked } = child.phrase;
    this.extendSpine(child);
    Object.assign(this.notes[child.word], {
      cat: category,
      fun: functions[0],
      parent,
      phrase,
      marked: isMarked ? "yes" : undefined,
    });
    const deprel = (this.tree.hasEdgeLabels && functions[0]?.replace(/\s+/g, "_")) || "dep";
    Object.assign(this.sentence.words[child.word], { head: head.word + 1, deprel });
  }
}

/** Returns the dependency tree, and notes on each word's phrases for the rules to use. */
export function toDependencies(
  tree: PhraseTree,
  table: RuleSet["heads"],
): { sentence: Sentence; notes: Notes[] } {
  const builder = new ArcBuilder(tree, table);
  builder.build(joinTops(tree));
  return { sentence: { ...builder.sentence, place: tree.place }, notes: builder.notes };
}
