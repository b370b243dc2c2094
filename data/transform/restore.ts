/** Brings the user's words back, after another parser has worked on hidden or replaced ones. */
import { BLANK, copySentence, type Sentence, type Sentences } from "../conll/sentence.js";
import { InputError } from "../errors/errors.js";

const ADVICE = "give the file that the parser's input was made from";

function withAnnotation(original: Sentence, parsed: Sentence): Sentence {
  if (original.words.length !== parsed.words.length) {
    const lengths = `${parsed.words.length} words, and the original has ${original.words.length}`;
    throw InputError.at(parsed.place ?? { file: "input" }, `the sentence has ${lengths}; ${ADVICE}`);
  }
  const restored = copySentence(original);
  restored.words.forEach((word, i) => {
    const { head, deprel, upos, xpos, feats } = parsed.words[i];
    const isUntagged = word.upos === BLANK && word.xpos === BLANK && word.feats === BLANK;
    Object.assign(word, { head, deprel }, isUntagged && { upos, xpos, feats });
  });
  return restored;
}

/** The original sentences with the trees of the parsed ones, and with their tags where a word had none. */
export async function* restoreWords(original: Sentences, parsed: Sentences): AsyncGenerator<Sentence> {
  const originals = (async function* (): AsyncGenerator<Sentence> {
    yield* original;
  })();
  try {
    for await (const sentence of parsed) {
      const { value, done } = await originals.next();
      if (done)
        throw InputError.at(sentence.place ?? { file: "input" }, `the original ends before this; ${ADVICE}`);
      yield withAnnotation(value, sentence);
    }
    const { value, done } = await originals.next();
    if (!done)
      throw InputError.at(value.place ?? { file: "original" }, `the parsed file ends before this; ${ADVICE}`);
  } finally {
    await originals.return(undefined);
  }
}
