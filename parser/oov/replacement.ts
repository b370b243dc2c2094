/** OOV replacement for users: inside a model that is already trained, or as a filter for any parser. */
import type { Sentence, Sentences } from "../../data/conll/sentence.js";
import { InputError, UsageError } from "../../data/errors/errors.js";
import { withTextOfForms } from "../../data/transform/forms.js";
import { detached } from "../../features/words/strings.js";
import { Model } from "../model/model.js";
import { WordLister } from "./known-words.js";
import { Replacer } from "./replacer.js";
import { loadSimilarity, type OovOptions, type OovSettings, oovSettings } from "./sources.js";

function requiredSettings(options: OovOptions): OovSettings {
  const settings = oovSettings(options);
  if (settings) return settings;
  throw new UsageError("OOV replacement needs one of --oov-thesaurus, --oov-vectors and --oov-suffix");
}

/** A model with the same weights, which replaces unknown words whenever it parses. It can be saved. */
export async function withOovReplacement(model: Model, options: OovOptions): Promise<Model> {
  const { content } = model;
  const oov = requiredSettings(options);
  const similarity = await loadSimilarity(content.words, options, oov);
  return new Model({ ...content, info: { ...content.info, oov }, similarity });
}

/** Replaces the words that `training` lacks. `restoreWords` brings them back after parsing. */
export async function createOovFilter(
  training: Sentences,
  options: Omit<OovOptions, "oovTags">,
): Promise<(sentence: Sentence) => Sentence> {
  const settings = requiredSettings(options);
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
      ...replacer.replace(word, replacer.standInFor(word.form)),
    }));
    const isChanged = words.some((word, i) => word.form !== sentence.words[i].form);
    return isChanged ? withTextOfForms({ ...sentence, words }) : { ...sentence, words };
  };
}
