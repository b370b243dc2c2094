/** Makes commands and headlines out of the clauses of gold trees, since the treebanks have few of either. */
import { createSentence, type Sentence, universalLabel, type Word } from "../../../data/conll/sentence.js";
import { setOf } from "../../../data/conll/universal.js";
import { asTree, type TreeNode } from "../../../data/navigation/dependency-tree.js";
import { Random } from "../../../data/random/random.js";

/** Few clauses are taken for each verb, so that a model learns the pattern and not the verbs. */
const CLAUSES_PER_VERB = 3;
const [LEAST_WORDS, MOST_WORDS] = [3, 14];

const AFTER_IMPERATIVE = setOf("obj iobj obl xcomp compound advmod");
const IN_HEADLINE = setOf("nsubj obj obl xcomp compound amod flat fixed nummod nmod case mark");
const FUNCTION_TAGS = setOf("ADP PART SCONJ");

const capitalized = (form: string): string => form[0].toUpperCase() + form.slice(1);

/** Returns the words with ids from 1, under `verb` as the root. They keep their lack of a space if they stay neighbours. */
function clauseOf(sentence: Sentence, verb: TreeNode, others: readonly TreeNode[]): Word[] | undefined {
  const ids = [verb, ...others].map(({ id }) => id).sort((a, b) => a - b);
  const isContraction = sentence.multiwordTokens.some(
    ({ first, last }) => ids.includes(first) || ids.includes(last),
  );
  if (isContraction || ids.length < LEAST_WORDS || ids.length > MOST_WORDS) return undefined;
  return ids.map((id, i) => {
    const word = sentence.words[id - 1];
    const isJoined = word.misc.includes("SpaceAfter=No") && ids[i + 1] === id + 1;
    const arc = id === verb.id ? { head: 0, deprel: "root" } : { head: ids.indexOf(word.head as number) + 1 };
    return { ...word, ...arc, id: i + 1, deps: "_", misc: isJoined ? "SpaceAfter=No" : "_" };
  });
}

function command(sentence: Sentence, verb: TreeNode, random: Random): Word[] | undefined {
  if (!verb.child("obj") || verb.has("Voice", "Pass")) return undefined;
  const after = verb.children.filter(({ id, relation }) => id > verb.id && AFTER_IMPERATIVE.has(relation));
  const words = clauseOf(
    sentence,
    verb,
    after.flatMap(({ subtree }) => subtree.words),
  );
  if (words?.[0].head !== 0 || !words.some(({ head, deprel }) => head === 1 && deprel === "obj"))
    return undefined;
  const last = words[words.length - 1];
  if (last.upos === "PUNCT") return undefined;
  words[0] = { ...words[0], form: capitalized(verb.lemma), xpos: "VB", feats: "Mood=Imp|VerbForm=Fin" };
  const form = random.choice([".", ".", ".", ".", "!", ""]);
  if (form === "") return words;
  last.misc = "SpaceAfter=No";
  return [
    ...words,
    { ...last, form, lemma: form, upos: "PUNCT", xpos: ".", feats: "_", head: 1, deprel: "punct", misc: "_" },
  ];
}

function inPresent({ lemma }: TreeNode, isPlural: boolean): Partial<Word> {
  const feats = `Mood=Ind|Number=${isPlural ? "Plur" : "Sing"}|Person=3|Tense=Pres|VerbForm=Fin`;
  if (isPlural) return { form: lemma, xpos: "VBP", feats };
  const stem = lemma
    .replace(/^have$/, "ha")
    .replace(/([^aeiou])y$/, "$1ie")
    .replace(/(s|x|z|ch|sh|[dg]o)$/, "$1e");
  return { form: `${stem}s`, xpos: "VBZ", feats };
}

/** A headline has no articles and no auxiliaries, and tells of the past in the present tense. */
function headline(sentence: Sentence, verb: TreeNode, random: Random): Word[] | undefined {
  const subject = verb.child("nsubj");
  if (!subject || subject.id > verb.id || !["NOUN", "PROPN"].includes(subject.upos)) return undefined;
  const isKept = ({ id, head, deprel, upos }: TreeNode): boolean =>
    IN_HEADLINE.has(universalLabel(deprel)) &&
    upos !== "PRON" &&
    (head !== verb || id > verb.id || id === subject.id);
  const below = (node: TreeNode): TreeNode[] =>
    node.children.filter(isKept).flatMap((child) => [child, ...below(child)]);
  const kept = below(verb);
  const words = kept.some(({ id }) => id > verb.id) ? clauseOf(sentence, verb, kept) : undefined;
  const tense = subject.deprel === "nsubj:pass" ? {} : inPresent(verb, subject.has("Number", "Plur"));
  // Styles differ in whether they capitalize all words, the content words, or the first.
  const style = random.choice(["all", "content", "content", "first"]);
  return words?.map((own, i) => {
    const word = own.head === 0 ? { ...own, ...tense } : own;
    const isCapital = i === 0 || style === "all" || (style === "content" && !FUNCTION_TAGS.has(word.upos));
    return { ...word, form: isCapital ? capitalized(word.form) : word.form };
  });
}

/** Each of the sentences is a paragraph of its own, so that the tokenizer learns no false sentence end from it. */
export function commandsAndHeadlines(trees: readonly Sentence[]): Sentence[] {
  const random = new Random(1);
  const shuffled = Array.from(random.permutation(trees.length), (i) => trees[i]);
  return [command, headline].flatMap((make) => {
    const counts = new Map<string, number>();
    return shuffled.flatMap((sentence) =>
      asTree(sentence).words.flatMap((verb) => {
        const count = counts.get(verb.lemma) ?? 0;
        const isWanted = verb.upos === "VERB" && /^[a-z]+$/.test(verb.lemma) && count < CLAUSES_PER_VERB;
        const words = isWanted && make(sentence, verb, random);
        if (!words) return [];
        counts.set(verb.lemma, count + 1);
        return { ...createSentence(words), comments: ["# newpar"] };
      }),
    );
  });
}
