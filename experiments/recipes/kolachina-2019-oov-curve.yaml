# yaml-language-server: $schema=../experiment.schema.json
# WORDS is a folder with en.thesaurus, which `stemma thesaurus` makes of English plain text.
title: Learning curve of unknown words, after Kolachina (2019), Figure 5.1
sources:
  en_ewt: ${STEMMA_DATA}/ud/en_ewt/train.conllu.gz
tests:
  dev: ${STEMMA_DATA}/ud/en_ewt/dev.conllu.gz
hide: [xpos]
sizes: [100, 200, 500, 1000, 2000, 5000]
seeds: 3
parsers:
  transition: { tagger: true }
preprocessors:
  baseline:
  reTAG DT sim: { oovThesaurus: "${WORDS}/en.thesaurus", oovPick: similar }
  reTAG DT suffix: { oovThesaurus: "${WORDS}/en.thesaurus", oovPick: suffix }
