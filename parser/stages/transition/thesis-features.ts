/**
 * The two feature models of Wróblewska (2014), Table 4.2, for the stack systems. Her table lists single features;
 * the joined tags are those that MaltParser adds for a linear learner.
 */

const DEFAULT = `
tags: {s0,s1,s2,swapped0,unread0,unread1,unread2}.pos
words: {s0,s1,unread0}.form
children: {s0,s1}.{ldep,rdep}.deprel
joined: s1.pos + s0.pos
joined: s1.pos + s0.pos + {s2,unread0}.pos
joined: unread0.pos + unread1.pos + {s0,unread2}.pos
joined: s0.pos + s0.ldep.deprel + s0.rdep.deprel
joined: s1.pos + s1.ldep.deprel + s1.rdep.deprel
`;

const ADDED = `
lemmas: {s0,s1,unread0}.lemma
morphology: {s0,s1,unread0}.feat
neighbours: {s0,s1,unread0}.{prev,next}.pos
heads: {s0,s1}.head.deprel
`;

/** MaltParser picks a move and its label at once, so the labeller gets the same features, with the direction. */
function forBothClassifiers(templates: string): string {
  const directed = templates.replaceAll(": ", ": direction(h,d) + ");
  return `[attributes]\npos = upos | xpos\n[move]${templates}[label]${directed}`;
}

export const THESIS_FEATURES = new Map([
  ["thesis-default", forBothClassifiers(DEFAULT)],
  ["thesis-optimised", forBothClassifiers(DEFAULT + ADDED)],
]);
