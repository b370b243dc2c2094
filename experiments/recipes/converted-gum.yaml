# yaml-language-server: $schema=../experiment.schema.json
title: A parser trained on converted trees, and one trained on gold ones
sources:
  converted:
    convert:
      files: ${STEMMA_DATA}/constituency/gum/train.ptb.gz
  gold: ${STEMMA_DATA}/constituency/gum/train.conllu.gz
tests:
  dev: ${STEMMA_DATA}/constituency/gum/dev.conllu.gz
# Brackets have no lemmas and few features, so both parsers go without.
hide: [lemma, feats]
seeds: 3
