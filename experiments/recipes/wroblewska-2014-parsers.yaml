# yaml-language-server: $schema=../experiment.schema.json
title: Feature models and parsers for Polish, after Wróblewska (2014), section 4.6
sources:
  pl_sz:
    train: ${STEMMA_DATA}/ud/pl_sz/train.conllu.gz
    dev: ${STEMMA_DATA}/ud/pl_sz/dev.conllu.gz
    test: ${STEMMA_DATA}/ud/pl_sz/test.conllu.gz
hide: [xpos]
parsers:
  thesis default: { system: stack-eager, features: thesis-default }
  thesis optimised: { system: stack-eager, features: thesis-optimised }
  stack-eager: { system: stack-eager }
  order 1: { order: 1 }
  order 2, projective: { order: 2, decoder: eisner }
  threshold 0: { threshold: 0 }
  threshold 0.1: { threshold: 0.1 }
  threshold 0.3: { threshold: 0.3 }
  threshold 0.5: { threshold: 0.5 }
  threshold 1: { threshold: 1 }
