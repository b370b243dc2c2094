# yaml-language-server: $schema=../experiment.schema.json
title: Learning curves of two delexicalized parsers for English
sources:
  en_ewt: ${STEMMA_DATA}/ud/en_ewt/train.conllu.gz
tests:
  test: ${STEMMA_DATA}/ud/en_ewt/test.conllu.gz
sizes: [50, 100, 200, 500, 1000, 2000, 5000, 10000]
seeds: 3
parsers:
  transition:
  graph: { parser: graph }
preprocessors:
  delex: { delex: true }
