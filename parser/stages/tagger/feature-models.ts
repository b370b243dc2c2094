/**
 * The tagger's templates. They read a `WordView`, whose columns hold what the lexicon knows. The attributes below name
 * those columns.
 */
import type { Scopes } from "../../../features/templates/feature-model.js";

const WORD = { anchors: /^w$/, described: "w (the word to tag)" };

/** `[word]` scores a tag alone. Each template of `[history]` is joined with the previous tag. */
export const TAGGER_SCOPES: Scopes = { word: WORD, history: WORD };

export const TAGGER_FEATURES = `
[attributes]
known = lemma
tags = upos
usual = xpos
stem = feats

[word]
word: w.{known,tags,usual,stem}
word: w.{known,tags} + w.shape
suffixes: w.{suffix[1],suffix[2],suffix[3],suffix[4],suffix[5],suffix[6]}
suffixes: w.suffix[3] + w.{stem,tags}
prefixes: w.{prefix[1],prefix[2],prefix[3],prefix[4],prefix[5],prefix[6],prefix[8]}
shapes: w.shape + w.{suffix[2],stem}
shapes: w.shape + w.{prev,next}.shape + w.tags
shapes: w.prev.shape + w.shape + w.next.shape
shapes: w.prev.prev.shape + w.prev.shape + w.shape
neighbours: w.{prev,next}.{known,tags,usual,suffix[2]}
neighbours: w.{prev.prev,next.next}.{known,tags}
pairs: w.{known,tags} + w.{prev,next}.{known,tags}
pairs: w.suffix[2] + w.next.{suffix[2],usual}
pairs: w.next.{known,tags} + w.next.next.tags
pairs: w.known + w.next.next.usual
triples: w.prev.tags + w.tags + w.next.tags
triples: w.known + w.next.tags + w.next.next.tags
triples: w.known + w.next.next.tags + w.next.next.next.tags
clusters: w.cluster
clusters: w.cluster + w.{tags,suffix[2]}
clusters: w.{prev,next,next.next}.cluster
clusters: w.{cluster,known} + w.{prev,next}.cluster

[history]
word: w.{known,tags,suffix[2]}
neighbours: w.prev.known
neighbours: w.next.tags
`;
