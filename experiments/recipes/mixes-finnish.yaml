# yaml-language-server: $schema=../experiment.schema.json
title: What other sources add to 20 Finnish trees
sources:
  real: ${STEMMA_DATA}/ud/fi_tdt/train.conllu.gz
  projected:
    project:
      source: ${STEMMA_DATA}/parallel/pud/en.conllu.gz
      target: ${STEMMA_DATA}/parallel/pud/fi.conllu.gz
      projectTags: true
    sizes: []
  parsed:
    parse: { model: multi, files: "${STEMMA_DATA}/ud/fi_tdt/dev.conllu.gz", words: 10000 }
    sizes: []
  grammar:
    synth: { lang: Fin, n: 1000 }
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
  real + grammar:
    mix: { real: { share: 1 }, grammar: { added: all } }
  real + grammar, unweighted:
    mix: { real: { share: 1, weight: 1 }, grammar: { added: all } }
    parsers: [from scratch]
tests:
  fi_tdt: ${STEMMA_DATA}/ud/fi_tdt/test.conllu.gz
hide: [xpos, feats, lemma]
sizes: [20]
parsers:
  from scratch: { tagger: true }
  from multi: { from: multi }
