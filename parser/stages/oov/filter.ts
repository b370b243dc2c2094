/** OOV replacement as a filter on sentences, for any parser. */
import type { Sentence, Sentences } from "../../../data/conll/sentence.js";
import { InputError } from "../../../data/errors/errors.js";
import { detached } from "../../../data/text/memoized.js";
import { withTextOfForms } from "../../../data/transform/forms.js";
import { WordLister } from "../../shared/word-lists/known-words.js";
import { type OovOptions, requiredOovSettings } from "./options.js";
import { Replacer } from "./replacer.js";
import { loadSimilarity } from "./sources.js";

/** Returns a function that replaces the words that `training` lacks. `restoreWords` brings them back after parsing. */
export async function createOovFilter(
  training: Sentences,
  options: Omit<OovOptions, "oovTags">,
): Promise<(sentence: Sentence) => Sentence> {
  const settings = requiredOovSettings(options);
  const lister = new WordLister();
  for await (const { words } of training) {
    for (const { form, lemma } of words)
      lister.add({ form: detached(form).normalize(), lemma: detached(lemma).normalize() });
  }
  const list = lister.toList();
  if (list === "")
    throw new InputError("the training data has no words; give the treebank that the parser learnt from");
  const replacer = new Replacer(list, await loadSimilarity(list, options, settings));
  return (sentence) => {
    const words = sentence.words.map((word) => ({
      ...replacer.replace(word, replacer.replacementOf(word.form)),
    }));
    const isChanged = words.some((word, i) => word.form !== sentence.words[i].form);
    return isChanged ? withTextOfForms({ ...sentence, words }) : { ...sentence, words };
  };
}
