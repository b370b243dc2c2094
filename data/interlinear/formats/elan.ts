/** Reads the sentences of an ELAN file, those of all its speakers in the order of time. */
import { InputError } from "../../errors/errors.js";
import { flag, msg } from "../../errors/message.js";
import { type Source, xmlLines } from "../../markup/source.js";
import { countMismatch, wordsOfBundle } from "../bundle.js";
import type { Example, GlossedWord, Mismatch, ReaderOptions, TierLine } from "../example.js";
import { givenGloss, joinMorphemes, type Morpheme, wordsOfItems } from "../morphemes.js";
import { checkNamedTiers } from "../options.js";
import { languageIn, withoutSpeaker } from "../tier-names.js";
import { type Layout, layoutsOf, type SampledTier } from "./elan-layout.js";
import { type Annotation, readTiers, type Span, type Tier, tiersFrom, within } from "./elan-tiers.js";

function lineOf(sampled: SampledTier | undefined, span: Span): TierLine | undefined {
  const annotations = within(sampled?.tier, span).filter(({ value }) => value !== "");
  if (annotations.length === 0) return undefined;
  return { text: annotations.map(({ value }) => value).join(" "), line: annotations[0].line };
}

function dependsOn(tier: Tier | undefined, other: Tier): boolean {
  return tier !== undefined && (tier === other || dependsOn(tier.parent, other));
}

/** Returns the annotations of `units` in the span, each with its gloss and part of speech. */
function itemsOf(
  units: SampledTier,
  span: Annotation,
  { gloss, pos }: Layout,
  mismatches: Mismatch[],
): Morpheme[] {
  const annotations = within(units.tier, span);
  const glosses = within(gloss?.tier, span).filter(({ value }) => value !== "");
  // Glosses that divide the same parent as the units are tied to these by nothing but their order and number.
  const isLoose = gloss !== undefined && !dependsOn(gloss.tier, units.tier) && !glosses[0]?.slots;
  const fits = (own: Annotation): boolean =>
    within(units.tier, own).some(({ start, end }) => start === own.start && end === own.end);
  const isUneven = isLoose && annotations.length > 0 && !glosses.every(fits);
  if (isUneven) {
    const written = glosses.map(({ value }) => value);
    mismatches.push(countMismatch(glosses[0].line, written, annotations.length, "annotation"));
  }
  return annotations.map((unit) => ({
    form: unit.value,
    gloss: isUneven ? undefined : lineOf(gloss, unit)?.text,
    partOfSpeech: lineOf(pos, unit)?.text,
  }));
}

/** Whether a tier has one annotation for a whole word, and not one for each of its morphemes. */
function isAtWordLevel(sampled: SampledTier | undefined, { words, morphemes }: Layout): boolean {
  if (!sampled || !words || !morphemes || dependsOn(sampled.tier, morphemes.tier)) return false;
  return sampled.tier.annotations.length <= words.tier.annotations.length;
}

function wordOf(
  word: Annotation,
  morphemes: SampledTier,
  layout: Layout,
  mismatches: Mismatch[],
): GlossedWord {
  const { gloss, pos, wordGloss } = layout;
  const [glossesWords, tagsWords] = [gloss, pos].map((tier) => isAtWordLevel(tier, layout));
  const isWhole = within(morphemes.tier, word).length === 1;
  const below = {
    ...layout,
    gloss: glossesWords && !isWhole ? undefined : gloss,
    pos: tagsWords ? undefined : pos,
  };
  const items = itemsOf(morphemes, word, below, mismatches);
  // One annotation may hold all the morphemes of its word, with spaces between them.
  const lineIn = (text: string | undefined): TierLine => ({ text: text ?? "", line: word.line });
  const spaced =
    isWhole && /\s[-=]|[-=]\s/.test(items[0].form)
      ? wordsOfBundle({ words: lineIn("_"), morphemes: lineIn(items[0].form), gloss: lineIn(items[0].gloss) })
      : undefined;
  for (const mismatch of spaced?.mismatches ?? []) mismatches.push(mismatch);
  const analysis = spaced?.words[0] ?? joinMorphemes(items);
  const whole = glossesWords && (!isWhole || !analysis.morphemeGloss?.includes("-")) ? gloss : wordGloss;
  return {
    ...analysis,
    form: word.value || undefined,
    gloss: givenGloss(lineOf(whole, word)?.text),
    partOfSpeech: tagsWords ? givenGloss(lineOf(pos, word)?.text) : analysis.partOfSpeech,
  };
}

function wordsOf(sentence: Annotation, layout: Layout): Pick<Example, "words" | "mismatches"> {
  const { words, morphemes, gloss, pos } = layout;
  const units = morphemes ?? words;
  const mismatches: Mismatch[] = [];
  if (!units?.isDivided || gloss?.isDivided === false) {
    const [glossed, ...labels] = [units, gloss, pos].map((tier) => lineOf(tier, sentence));
    return wordsOfBundle({ words: glossed, gloss: labels[0], pos: labels[1] });
  }
  if (!morphemes || !words?.isDivided)
    return { words: wordsOfItems(itemsOf(units, sentence, layout, mismatches)), mismatches };
  return {
    words: within(words.tier, sentence).map((word) => wordOf(word, morphemes, layout, mismatches)),
    mismatches,
  };
}

function exampleOf(sentence: Annotation, layout: Layout): Example {
  const textOf = (tier: SampledTier | undefined): string | undefined => lineOf(tier, sentence)?.text;
  const { id, text, speaker, translations, sentences } = layout;
  return {
    ...wordsOf(sentence, layout),
    line: sentence.line,
    id: textOf(id),
    text: textOf(text),
    translations: translations.map((tier) => ({ text: textOf(tier) ?? "", lang: languageIn(tier.name) })),
    comments: {
      speaker_id: textOf(speaker) ?? (sentences.participant || /@(.+)/.exec(sentences.name)?.[1]),
      sent_timecode: sentence.times,
    },
  };
}

export async function* readElan(source: Source, options: ReaderOptions): AsyncGenerator<Example> {
  const { file } = source;
  const roots = await readTiers(xmlLines(source, options), file);
  const names = roots.flatMap(tiersFrom).map(({ name }) => name);
  if (names.length === 0) return;
  checkNamedTiers(options.named, [...names, ...names.map(withoutSpeaker)], file);
  const layouts = layoutsOf(roots, options.named);
  if (layouts.length === 0)
    throw InputError.at(
      { file },
      msg`found no transcription among the tiers ${names.slice(0, 50).join(", ")}; name it, as in ${flag("tiers", `text=${names[0]}`)}`,
    );
  const sentences = layouts.flatMap((layout) =>
    layout.sentences.annotations.map((sentence) => ({ sentence, layout })),
  );
  for (const { sentence, layout } of sentences.sort((a, b) => a.sentence.start - b.sentence.start))
    yield exampleOf(sentence, layout);
}
