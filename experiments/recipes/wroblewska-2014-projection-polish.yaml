# yaml-language-server: $schema=../experiment.schema.json
title: Projected trees for Polish, after Wróblewska (2014), Table 5.5
sources:
  direct:
    project:
      source: &english ${STEMMA_DATA}/parallel/pud/en.conllu.gz
      target: &translation ${STEMMA_DATA}/parallel/pud/pl.conllu.gz
      stage: direct
  initial:
    project: { source: *english, target: *translation, stage: initial }
  weighted:
    project: { source: *english, target: *translation, stage: weighted }
  labelled:
    project: { source: *english, target: *translation, stage: labelled }
  corrected:
    project: { source: *english, target: *translation, stage: corrected }
  filtered:
    project: { source: *english, target: *translation, maxNonProjective: 30, maxDep: 10 }
  English trees: *english
  supervised: *translation
tests:
  pl_pdb: ${STEMMA_DATA}/ud/pl_pdb/test.conllu.gz
hide: [xpos]
seeds: 3
preprocessors:
  with words:
  delex: { delex: true }
