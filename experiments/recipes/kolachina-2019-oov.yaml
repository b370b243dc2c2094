# yaml-language-server: $schema=../experiment.schema.json
# WORDS is a folder with what these make of English plain text:
#   stemma thesaurus TEXT... -o en.thesaurus
#   stemma vectors TEXT... --method skip-gram -o skip-gram.bin
#   stemma vectors TEXT... --method cbow -o cbow.bin
title: OOV replacement, after Kolachina (2019), Tables 5.2 to 5.5
sources:
  en_ewt:
    train: ${STEMMA_DATA}/ud/en_ewt/train.conllu.gz
    dev: ${STEMMA_DATA}/ud/en_ewt/dev.conllu.gz
    test: ${STEMMA_DATA}/ud/en_ewt/test.conllu.gz
hide: [xpos]
parsers:
  graph: { parser: graph, tagger: true }
  transition: { tagger: true }
preprocessors:
  baseline:
  oTAG suffix only: { oovSuffix: true, oovTags: original }
  oTAG DT sim: { oovThesaurus: "${WORDS}/en.thesaurus", oovPick: similar, oovTags: original }
  oTAG DT suffix: { oovThesaurus: "${WORDS}/en.thesaurus", oovPick: suffix, oovTags: original }
  oTAG SKG sim: { oovVectors: "${WORDS}/skip-gram.bin", oovPick: similar, oovTags: original }
  oTAG SKG suffix: { oovVectors: "${WORDS}/skip-gram.bin", oovPick: suffix, oovTags: original }
  oTAG CBOW sim: { oovVectors: "${WORDS}/cbow.bin", oovPick: similar, oovTags: original }
  oTAG CBOW suffix: { oovVectors: "${WORDS}/cbow.bin", oovPick: suffix, oovTags: original }
  reTAG suffix only: { oovSuffix: true, oovTags: retag }
  reTAG DT sim: { oovThesaurus: "${WORDS}/en.thesaurus", oovPick: similar, oovTags: retag }
  reTAG DT suffix: { oovThesaurus: "${WORDS}/en.thesaurus", oovPick: suffix, oovTags: retag }
  reTAG SKG sim: { oovVectors: "${WORDS}/skip-gram.bin", oovPick: similar, oovTags: retag }
  reTAG SKG suffix: { oovVectors: "${WORDS}/skip-gram.bin", oovPick: suffix, oovTags: retag }
  reTAG CBOW sim: { oovVectors: "${WORDS}/cbow.bin", oovPick: similar, oovTags: retag }
  reTAG CBOW suffix: { oovVectors: "${WORDS}/cbow.bin", oovPick: suffix, oovTags: retag }
