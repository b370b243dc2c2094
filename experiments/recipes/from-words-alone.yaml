# yaml-language-server: $schema=../experiment.schema.json
# Each model tags the test set itself, and projection reads no Swedish tag. A size counts the real trees.
title: Routes to a Swedish parser, from the words alone
sources:
  real:
    train: ${STEMMA_DATA}/ud/sv_lines/train.conllu.gz
    sizes: [0, 10, 20, 50, 100, 200, 500]
  grammar:
    synth: { lang: Swe, n: 1000 }
    sizes: []
  projected:
    project:
      source: ${STEMMA_DATA}/parallel/pud/en.conllu.gz
      target: ${STEMMA_DATA}/parallel/pud/sv.conllu.gz
      projectTags: true
    sizes: []
  real + grammar:
    mix: { real: { share: 1 }, grammar: { added: all } }
    parsers: [linear]
  real + projected:
    mix: { real: { share: 1 }, projected: { added: all } }
    parsers: [linear]
tests:
  sv_lines: ${STEMMA_DATA}/ud/sv_lines/test.conllu.gz
hide: [xpos, feats, lemma]
sizes: [0, 10, 20, 50, 100, 200, 500]
seeds: 3
parsers:
  linear: { tagger: true }
  from multi: { from: multi }
