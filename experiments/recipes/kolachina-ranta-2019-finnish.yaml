# yaml-language-server: $schema=../experiment.schema.json
title: Real and synthetic trees for Finnish, after Kolachina and Ranta (2019)
sources:
  real:
    train: ${STEMMA_DATA}/ud/fi_tdt/train.conllu.gz
    sizes: [10, 20, 50, 100, 200, 500, 1000, all]
  synthetic:
    synth: { lang: Fin, n: 10000 }
    sizes: [10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000]
  real + 1,000 synthetic:
    mix: { real: { share: 1, weight: 1 }, synthetic: { added: 1000, weight: 1 } }
  real + 10,000 synthetic:
    mix: { real: { share: 1, weight: 1 }, synthetic: { added: all, weight: 1 } }
tests:
  fi_tdt: ${STEMMA_DATA}/ud/fi_tdt/test.conllu.gz
sizes: [10, 50, 100, 200, 500, 1000]
seeds: 3
preprocessors:
  delex: { delex: true }
