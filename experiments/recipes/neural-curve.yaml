# yaml-language-server: $schema=../experiment.schema.json
title: Neural and linear parsers for English, by the size of the treebank
sources:
  en_ewt: ${STEMMA_DATA}/ud/en_ewt/train.conllu.gz
tests:
  test: ${STEMMA_DATA}/ud/en_ewt/test.conllu.gz
hide: [xpos]
sizes: [50, 200, 1000, 4000]
seeds: 1
parsers:
  transition:
  accurate: { preset: accurate }
  neural: { parser: neural }
