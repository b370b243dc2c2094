# yaml-language-server: $schema=../experiment.schema.json
title: Gold against predicted tags, after Wróblewska (2014), sections 4.6.3 and 4.6.4
sources:
  pl_sz:
    train: ${STEMMA_DATA}/ud/pl_sz/train.conllu.gz
    dev: ${STEMMA_DATA}/ud/pl_sz/dev.conllu.gz
tests:
  gold tags:
    file: ${STEMMA_DATA}/ud/pl_sz/test.conllu.gz
    goldTags: true
  predicted tags: ${STEMMA_DATA}/ud/pl_sz/test.conllu.gz
hide: [xpos]
seeds: 3
parsers:
  transition:
  order 2: { order: 2 }
preprocessors:
  trained on gold: { tagger: true, jackknife: false }
  trained on predicted: { tagger: true }
