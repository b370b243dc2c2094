# yaml-language-server: $schema=../experiment.schema.json
# MODELS is a folder with these. Of the Polish model only the tags are used.
#   stemma train ud/en_ewt/train.conllu.gz --tagger -o en.stemma
#   stemma train ud/pl_pdb/train.conllu.gz --tagger --no-jackknife -o pl.stemma
title: What plain parallel text adds to projected Polish trees
sources:
  PUD:
    project:
      source: ${STEMMA_DATA}/parallel/pud/en.conllu.gz
      target: ${STEMMA_DATA}/parallel/pud/pl.conllu.gz
  Tatoeba:
    project:
      source: ${STEMMA_DATA}/parallel/tatoeba/en-pl.tsv.gz
      sourceModel: ${MODELS}/en.stemma
      targetModel: ${MODELS}/pl.stemma
      unique: true
    sizes: [1000, 10000, all]
  PUD + Tatoeba:
    mix: { PUD: { added: all, weight: 1 }, Tatoeba: { share: 1, weight: 1 } }
    sizes: [1000, 10000, all]
tests:
  pl_pdb: ${STEMMA_DATA}/ud/pl_pdb/test.conllu.gz
hide: [xpos]
seeds: 3
