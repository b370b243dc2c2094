/** The bundled feature models of the transition parsers. docs/features.md describes the language. */
import { FEATURE_ATTRIBUTES } from "../../shared/linear/feature-attributes.js";
import type { TransitionSettings } from "./options.js";
import { SYSTEMS } from "./systems/systems.js";

const DEFAULT = `${FEATURE_ATTRIBUTES}
[move]
words: {l0,r0,r1}.{word,stem,morph,full}
words: {l1,r2}.{stem,morph}
fine: {l0,r0,r1}.xpos
fine: l0.xpos + r0.xpos
fine: l0.xpos + r0.xpos + {r1,l1}.xpos
pairs: l0.{stem,morph} + r0.{stem,morph}
pairs: l0.full + r0.full
pairs: l0.{word,full} + r0.tag
pairs: l0.tag + r0.{word,full,tag}
pairs: r0.{stem,morph} + r1.{stem,morph}
pairs: l1.morph + {l0,r0}.morph
pairs: l1.stem + r0.morph
pairs: l0.morph + r1.morph
triples: l0.tag + r0.tag + {r1,l1}.{tag,stem}
triples: l0.morph + r0.morph + {r1,l1}.morph
triples: l0.stem + r0.tag + r1.tag
triples: l0.tag + r0.stem + {r1,l1}.tag
triples: r0.tag + r1.tag + r2.{tag,stem}
triples: r0.tag + r1.stem + r2.morph
wide: l0.tag + r0.tag + r1.tag + {r2,l1}.tag
wide: l2.tag + l1.tag + l0.tag + r0.tag
wide: r0.tag + r1.tag + r2.tag + r3.tag
wide: r1.tag + r2.tag + r3.tag + r4.tag
children: l0.tag + r0.tag + {l0,r0}.{ldep,rdep}.deprel
children: l0.tag + r0.tag + {l0,r0}.ldep.stem
children: l0.stem + r0.ldep.stem
children: l0.ldep.stem + r0.ldep.stem
children: l1.stem + r0.ldep.stem
children: l0.tag + r0.ldep.stem + r0.stem
children: l0.tag + r0.ldep.deprel + r0.ldep.rsib.stem
children: l1.tag + l0.tag + r0.tag + r0.ldep.stem
children: l0.rdep.stem + r0.tag
children: r0.rdep.stem + r1.tag
valency: l0.{morph,stem} + l0.{llabels,rlabels}
valency: r0.{morph,stem} + r0.{llabels,rlabels}
valency: l0.tag + r0.tag + {l0,r0}.labels
valency: l0.tag + r0.tag + l0.llabels + r0.llabels
valency: r0.tag + r0.labels + r1.morph
valency: l1.tag + l1.labels + l0.tag
edges: l0.tag + r0.tag + {l0.next,r0.prev,r0.first,l0.prev}.tag
distance: distance(l0,r0) + l0.{tag,stem} + r0.tag
distance: distance(l0,r0) + r0.stem
distance: distance(r0,r1) + r0.tag + r1.tag
order: direction(l0,r0) + direction(r0,r1) + l0.tag + r0.tag
commas: count(l0,r0).punctuation + l0.tag + r0.tag
agreement: l0.tag + r0.tag + agree(l0,r0).feats[Case] + agree(l0,r0).feats[Number] + agree(l0,r0).feats[Gender]
agreement: l0.tag + r0.tag + agree(l0,r0).feats[Number] + agree(l0,r0).feats[Person]
agreement: r0.tag + r1.tag + agree(r0,r1).feats[Case,Number,Gender]
shapes: l0.shape + r0.shape + r1.shape
clusters: {l0,r0,r1}.group
clusters: l0.group + r0.{group,tag,stem}
clusters: l0.{tag,stem} + r0.group
clusters: r0.group + r1.{group,tag}
clusters: l0.tag + r0.tag + {r1,l1}.group
clusters: l0.group + r0.ldep.stem
clusters: l0.tag + r0.ldep.stem + r0.group

[label]
words: d.{word,stem,full}
words: direction(h,d) + {h,d}.{stem,morph,full}
fine: direction(h,d) + h.xpos + d.xpos
pairs: direction(h,d) + h.{tag,morph,stem} + d.morph
pairs: direction(h,d) + h.tag + d.{tag,stem}
pairs: h.stem + d.stem
pairs: h.full + d.morph
children: d.tag + d.{ldep,rdep}.stem
children: d.ldep.stem + h.{tag,stem}
children: d.tag + d.ldep.rsib.stem
children: d.ldep.stem + d.stem
valency: direction(h,d) + d.tag + h.tag + {d.llabels,d.rlabels,h.llabels,h.rlabels}
valency: d.morph + h.labels
valency: direction(h,d) + d.tag + h.{ldep,rdep}.stem
context: direction(h,d) + d.tag + {d.prev,d.next,h.prev,h.next}.morph
context: direction(h,d) + d.tag + {r1,l1}.stem
context: direction(h,d) + d.tag + h.tag + r1.tag + l1.tag
distance: direction(h,d) + distance(h,d) + h.tag + d.tag
agreement: h.tag + d.morph + agree(h,d).feats[Number] + agree(h,d).feats[Person]
agreement: h.tag + d.tag + agree(h,d).feats[Case]
shapes: direction(h,d) + h.shape + d.shape + d.tag
clusters: direction(h,d) + h.{tag,group} + d.group
clusters: direction(h,d) + h.group + d.tag
`;

/** In arc-eager and Covington, the words in focus may have their heads already. */
const HEADS = `
[move]
heads: l0.deprel + l0.{tag,stem} + r0.tag
heads: l0.head.{tag,morph,stem} + l0.tag + r0.morph
heads: l0.head.stem + r0.ldep.stem
heads: l0.deprel + l0.head.deprel + r0.tag
heads: l0.deprel + r0.deprel + l1.deprel
heads: r0.deprel + r0.tag + l0.tag + l1.tag
heads: r0.head.exists + l0.top.morph + r0.morph
heads: r0.head.exists + l0.head.exists + l0.top.prev.top.morph + r0.morph + r0.llabels
[label]
heads: h.deprel + d.tag + direction(h,d)
`;

export function defaultTransitionFeatures({ system, rightToLeft }: TransitionSettings): string {
  const text = SYSTEMS[system].focus === 0 ? DEFAULT + HEADS : DEFAULT;
  // In a mirrored sentence, the function words that the templates look for hang on the other side.
  const mirror = (_: string, side: string, name: string): string => (side === "l" ? "r" : "l") + name;
  return rightToLeft ? text.replace(/\b([lr])(dep|sib|labels)\b/g, mirror) : text;
}
