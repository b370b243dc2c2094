/** Finds, for each speaker of an ELAN file, the tier of sentences and the roles of the other tiers. */
import type { NamedTiers } from "../options.js";
import { type NamedRole, roleOfName, withoutSpeaker } from "../tier-names.js";
import { findRoles, type Roles, type TierSample } from "../tier-roles.js";
import { type Annotation, type Tier, tiersFrom, within } from "./elan-tiers.js";

export type SampledTier = TierSample & { tier: Tier };

export interface Layout extends Roles<SampledTier> {
  sentences: Tier;
  /** A tier with a gloss for each word, beside that of the morphemes' glosses. */
  wordGloss?: SampledTier;
}

const SAMPLE = { sentences: 200, tiers: 60 };

const valuesOf = ({ annotations }: Tier): string[] => annotations.map(({ value }) => value).filter(Boolean);
const shareOf = (values: string[], pattern: RegExp): number =>
  values.filter((value) => pattern.test(value)).length / (values.length || 1);

function roleOf({ name, type }: Tier): NamedRole | undefined {
  // Types such as `symbolic_association` say nothing, and one type often serves tiers of several roles.
  const byType = roleOfName(type);
  return roleOfName(name) ?? (byType === "id" || byType === "other" ? undefined : byType);
}

/** Whether some annotations of `outer` have several of `tier` within them. */
function divides(tier: Tier, outer: Tier): boolean {
  const counts = outer.annotations.map((span) => within(tier, span).length).filter((count) => count > 0);
  return counts.filter((count) => count > 1).length > 0.1 * counts.length;
}

/** Descends from texts and paragraphs to the tier whose parts, if it has any, are words. */
function sentenceTierOf(tier: Tier): Tier {
  const holdsSentences = (child: Tier): boolean => {
    const values = valuesOf(child);
    const isLonger =
      shareOf(values, /\S\s+\S/) > 0.5 ||
      shareOf(values, /^[\d.]+$/) > 0.9 ||
      roleOf(child) === "id" ||
      values.length === 0;
    const role = roleOf(child);
    return (
      isLonger &&
      role !== "gloss" &&
      role !== "translation" &&
      (role !== "other" || child.children.length > 0) &&
      child.annotations.length >= tier.annotations.length
    );
  };
  const isOuter = roleOf(tier) === "other" || valuesOf(tier).length === 0;
  const inner = tier.children.find(
    (child) =>
      holdsSentences(child) &&
      (divides(child, tier) || (isOuter && child.children.length > 0 && tier.children.length === 1)),
  );
  return inner ? sentenceTierOf(inner) : tier;
}

function speakerOf({ name, participant }: Tier): string {
  return participant || name.replace(withoutSpeaker(name), "");
}

/** Tiers without a parent are joined by time to the tier of the same speaker that has the sentences. */
function groupsOf(roots: readonly Tier[], named: NamedTiers): Tier[][] {
  const roleIn = (tier: Tier): string | undefined =>
    Object.entries(named).find(([, name]) => name === tier.name || name === withoutSpeaker(tier.name))?.[0] ??
    roleOf(tier);
  const RANKS = ["id", "text", undefined, "words", "translation"];
  const rankOf = (tier: Tier): number => {
    const role = roleIn(tier);
    const holdsSentences = shareOf(valuesOf(tier), /\S\s+\S/) > 0.5;
    if (role === "words") return holdsSentences ? 1 : RANKS.length;
    return RANKS.includes(role) ? RANKS.indexOf(role) : RANKS.length + 1;
  };
  const groups: Tier[][] = [];
  for (const tier of roots.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const role = roleIn(tier);
    const joins = ([head, ...rest]: Tier[]): boolean =>
      role !== undefined &&
      role !== "other" &&
      speakerOf(head) === speakerOf(tier) &&
      ![head, ...rest]
        .flatMap(tiersFrom)
        .some((other) => roleIn(other) === role && (role !== "translation" || other.parent)) &&
      head.annotations.flatMap((span) => within(tier, span)).length >= 0.8 * tier.annotations.length;
    const group = groups.find(joins);
    if (group) group.push(tier);
    else groups.push([tier]);
  }
  return groups;
}

function sampleOf(
  tier: Tier,
  sentences: Tier,
  sample: readonly Annotation[],
  isDivided: boolean,
): SampledTier {
  const lineOf = (span: Annotation): string =>
    within(tier, span)
      .map(({ value }) => (isDivided ? value.replace(/\s+/g, "_") : value))
      .join(" ");
  const role = roleOf(tier);
  // Toolbox's \tx holds words, but a tier of that name in ELAN may hold the whole sentence.
  const isText = role === "words" && !isDivided && tier !== sentences.parent;
  return { tier, name: tier.name, role: isText ? "text" : role, isDivided, lines: sample.map(lineOf) };
}

function layoutOf([root, ...others]: Tier[], named: NamedTiers): Layout {
  const sentences = sentenceTierOf(root);
  const tiers = [sentences, ...others].flatMap(tiersFrom).slice(0, SAMPLE.tiers);
  const depthOf = (span: Annotation): number =>
    tiers.filter((tier) => within(tier, span).some(({ value }) => value)).length;
  // The glossing may cover only part of a recording, so the sentences with the most tiers are taken.
  const sample = sentences.annotations
    .map((span) => ({ span, depth: depthOf(span) }))
    .sort((a, b) => b.depth - a.depth)
    .slice(0, SAMPLE.sentences)
    .map(({ span }) => span);
  const divided = new Set<Tier | undefined>();
  for (const tier of tiers) {
    const isWordSized = roleOf(tier) !== "translation" || shareOf(valuesOf(tier), /\S\s+\S/) < 0.5;
    if (divided.has(tier.parent) || (isWordSized && divides(tier, sentences))) divided.add(tier);
  }
  const samples = tiers.map((tier) => sampleOf(tier, sentences, sample, divided.has(tier)));
  const roles = findRoles(samples, named);
  const glossesWords = (other: SampledTier): boolean =>
    other !== roles.gloss &&
    other.role === "gloss" &&
    other.tier.parent === roles.words?.tier &&
    !divides(other.tier, roles.words?.tier as Tier);
  const hasBoth = !named.gloss && roles.words?.isDivided && roles.gloss?.tier.parent !== roles.words.tier;
  return { ...roles, sentences, wordGloss: hasBoth ? samples.find(glossesWords) : undefined };
}

/** Leaves out the tiers that hold no speech, such as gestures and notes. */
export function layoutsOf(roots: readonly Tier[], named: NamedTiers): Layout[] {
  const layouts = groupsOf(roots, named).map((group) => layoutOf(group, named));
  const spokenOf = ({ text, words, morphemes }: Layout): SampledTier[] =>
    [text, words, morphemes].filter((tier) => tier !== undefined);
  const glossed = layouts.filter((layout) => layout.gloss && spokenOf(layout).length > 0);
  const isNamed = (layout: Layout): boolean =>
    spokenOf(layout).some(
      ({ role, name }) =>
        role !== undefined ||
        Object.values(named).includes(withoutSpeaker(name)) ||
        Object.values(named).includes(name),
    );
  const known =
    glossed.length > 0
      ? glossed
      : layouts.filter((layout) => isNamed(layout) || (layout.translations.length > 0 && layout.text));
  // A speaker whose few words nobody has glossed has tiers of the same names as the others.
  const names = new Set(known.flatMap(spokenOf).map(({ name }) => withoutSpeaker(name)));
  return layouts.filter(
    (layout) =>
      known.includes(layout) || spokenOf(layout).some(({ name }) => names.has(withoutSpeaker(name))),
  );
}
