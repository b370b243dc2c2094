# yaml-language-server: $schema=../experiment.schema.json
title: Function heads, after Kohita et al. (2017), Table 2
sources:
  hu:
    train: ${STEMMA_DATA}/ud-1.3/hu/train.conllu.gz
    dev: ${STEMMA_DATA}/ud-1.3/hu/dev.conllu.gz
    test: ${STEMMA_DATA}/ud-1.3/hu/test.conllu.gz
  tr:
    train: ${STEMMA_DATA}/ud-1.3/tr/train.conllu.gz
    dev: ${STEMMA_DATA}/ud-1.3/tr/dev.conllu.gz
    test: ${STEMMA_DATA}/ud-1.3/tr/test.conllu.gz
  zh:
    train: ${STEMMA_DATA}/ud-1.3/zh/train.conllu.gz
    dev: ${STEMMA_DATA}/ud-1.3/zh/dev.conllu.gz
    test: ${STEMMA_DATA}/ud-1.3/zh/test.conllu.gz
hide: [xpos]
punctuation: false
seeds: 3
parsers:
  transition:
  graph: { parser: graph }
preprocessors:
  UD:
  unmarked: { functionHead: true, unmarked: true }
  marked: { functionHead: true }
