# yaml-language-server: $schema=../experiment.schema.json
title: What other sources add to 20 Polish trees
sources:
  real: ${STEMMA_DATA}/ud/pl_pdb/train.conllu.gz
  projected:
    project:
      source: ${STEMMA_DATA}/parallel/pud/en.conllu.gz
      target: ${STEMMA_DATA}/parallel/pud/pl.conllu.gz
      projectTags: true
    sizes: []
  parsed:
    parse: { model: multi, files: "${STEMMA_DATA}/ud/pl_pdb/dev.conllu.gz", words: 10000 }
    sizes: []
  real + projected:
    mix: { real: { share: 1 }, projected: { added: all } }
  real + projected, unweighted:
    mix: { real: { share: 1, weight: 1 }, projected: { added: all } }
    parsers: [from scratch]
  real + parsed:
    mix: { real: { share: 1 }, parsed: { added: all } }
  real + parsed, unweighted:
    mix: { real: { share: 1, weight: 1 }, parsed: { added: all } }
    parsers: [from scratch]
tests:
  pl_pdb: ${STEMMA_DATA}/ud/pl_pdb/test.conllu.gz
hide: [xpos, feats, lemma]
sizes: [20]
parsers:
  from scratch: { tagger: true }
  from multi: { from: multi }
