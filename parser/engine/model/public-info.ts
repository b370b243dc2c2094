/** Programs and exports see the lemmatizer as a part of the tagger, as the first release showed it. */
import type { ModelInfo } from "./stages.js";

type Tagger = NonNullable<ModelInfo["tagger"]>;

export function publicInfo({ lemmatizer, ...info }: ModelInfo): ModelInfo {
  const { tagger } = info;
  if (!lemmatizer || !tagger) return info;
  const { tables, epochs, dev } = lemmatizer;
  const joined: Tagger = {
    ...tagger,
    columns: ["lemma", ...tagger.columns],
    tables: { ...tagger.tables, ...tables },
    ...(dev !== undefined && { dev: { lemma: dev, ...tagger.dev } }),
    ...(epochs !== undefined && { hyperparameters: { ...tagger.hyperparameters, lemmatizerEpochs: epochs } }),
  };
  return { ...info, tagger: joined };
}

/** Undoes what `publicInfo` does to the tagger's description. */
export function splitLemmatizer(joined: Tagger): Pick<ModelInfo, "tagger" | "lemmatizer"> {
  const { tag, ...tables } = joined.tables;
  const { lemma: dev, ...scores } = joined.dev ?? {};
  const { lemmatizerEpochs: epochs, ...hyperparameters } = joined.hyperparameters ?? {};
  const tagger = {
    ...joined,
    columns: joined.columns.filter((column) => column !== "lemma"),
    tables: { ...(tag && { tag }) },
    ...(joined.dev && { dev: scores }),
    ...(joined.hyperparameters && { hyperparameters }),
  };
  return { tagger, lemmatizer: { tables, epochs, dev } };
}
