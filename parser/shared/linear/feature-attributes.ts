/** The `[attributes]` section that the bundled feature models of all linear parsers begin with. */
export const FEATURE_ATTRIBUTES = `
[attributes]
morph = upos + feats[Case,VerbForm,PronType] | upos + suffix[2] | suffix[2] | upos
full = upos + feats | upos + suffix[3] | suffix[3] | upos
tag = upos | xpos | suffix[1] + shape
word = form + upos | form | upos
stem = lemma + upos | prefix[5] + upos | prefix[5] | upos + feats | upos
group = cluster + upos | cluster
`;
