/** The bundled feature model of the graph parser. docs/features.md describes the language. */
import { FEATURE_ATTRIBUTES } from "../../shared/linear/feature-attributes.js";

export const GRAPH_FEATURES = `${FEATURE_ATTRIBUTES}
[prune]
words: h.stem
pairs: h.{tag,morph} + d.morph
pairs: h.stem + d.tag
pairs: h.tag + d.stem
context: h.tag + d.tag + h.{prev,next}.tag + d.{prev,next}.tag
context: h.tag + d.tag + {h,d}.{prev,next}.tag
rivals: h.tag + d.tag + rivals(h,d).tag + count(h,d).punctuation
agreement: h.tag + d.tag + agree(h,d).feats[Case,Number,Gender]
between: h.tag + d.tag + between(h,d).tag

[arc]
words: {h,d}.{word,stem,full}
fine: h.xpos + d.xpos
fine: h.xpos + d.xpos + {h,d}.{prev,next}.xpos
pairs: h.{stem,morph,tag} + d.{stem,morph,tag}
pairs: h.full + d.{full,tag}
pairs: h.tag + d.{full,word}
pairs: h.word + d.tag
context: h.tag + d.tag + h.{prev,next}.tag + d.{prev,next}.tag
context: h.morph + d.morph + {h,d}.{prev,next}.tag
context: h.tag + d.tag + {h,d}.{prev,next}.stem
context: h.tag + d.tag + h.prev.tag + h.prev.prev.tag
context: h.tag + d.tag + d.prev.tag + d.prev.prev.tag
context: h.tag + d.tag + h.next.tag + h.next.next.tag
context: h.tag + d.tag + d.next.tag + d.next.next.tag
context: h.tag + d.tag + d.prev.prev.stem
context: h.stem + d.prev.stem
rivals: h.tag + d.{tag,stem} + rivals(h,d).tag
rivals: h.morph + d.morph + rivals(h,d).morph + rivals(d,h).morph
commas: h.tag + d.morph + count(h,d).punctuation
verbs: h.tag + d.morph + count(h,d).upos[VERB,AUX]
agreement: h.tag + d.tag + agree(h,d).feats[Case] + agree(h,d).feats[Number] + agree(h,d).feats[Gender]
agreement: h.tag + d.morph + agree(h,d).feats[Number] + agree(h,d).feats[Person]
shapes: h.shape + d.shape + d.tag
clusters: h.group + d.{group,tag,stem}
clusters: h.{tag,stem} + d.group
clusters: h.tag + d.tag + {h,d}.{prev,next}.group
between: h.tag + d.tag + between(h,d).tag

[sibling]
tags: h.tag + s.tag + d.tag
tags: h.morph + s.morph + d.morph
pairs: s.{stem,morph} + d.{stem,morph}
pairs: s.full + d.full
words: h.stem + s.tag + d.tag
words: h.tag + s.stem + d.tag
words: h.tag + s.tag + d.stem
context: h.tag + s.tag + d.tag + {s,d}.{prev,next}.tag
fine: s.xpos + d.xpos

[grandchild]
tags: g.tag + h.tag + d.tag
tags: g.morph + h.morph + d.morph
pairs: g.{stem,morph} + d.{stem,morph}
words: g.stem + h.tag + d.tag
words: g.tag + h.stem + d.tag
words: g.tag + h.tag + d.stem
words: g.tag + h.stem + d.stem
context: g.tag + h.tag + d.tag + {g,d}.{prev,next}.tag
fine: g.xpos + h.xpos + d.xpos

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
siblings: direction(h,d) + d.morph + d.{lsib,rsib}.{morph,stem}
siblings: direction(h,d) + d.morph + h.{ldep,rdep}.morph
grandparent: direction(h,d) + d.tag + h.tag + h.head.tag
context: direction(h,d) + d.tag + {d.prev,d.next,h.prev,h.next}.morph
distance: direction(h,d) + distance(h,d) + h.tag + d.tag
agreement: h.tag + d.morph + agree(h,d).feats[Number] + agree(h,d).feats[Person]
agreement: h.tag + d.tag + agree(h,d).feats[Case]
shapes: direction(h,d) + h.shape + d.shape + d.tag
clusters: direction(h,d) + h.{tag,group} + d.group
clusters: direction(h,d) + h.group + d.tag
`;
