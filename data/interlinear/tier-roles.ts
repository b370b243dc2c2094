/** Decides which tier of a file has which role, from the tiers' names and a sample of their content. */
import { hasAbbreviation } from "./gloss-parts.js";
import type { NamedTiers, Role } from "./options.js";
import { similarity } from "./spelling.js";
import { languageIn, type NamedRole, withoutSpeaker } from "./tier-names.js";

export interface TierSample {
  name: string;
  /** The role that the tier's name suggests. */
  role?: NamedRole;
  /** The tier's content in each sentence of the sample, with spaces between its items. */
  lines: string[];
  /** Whether the tier has an item for each word or morpheme. Undefined if the format does not say. */
  isDivided?: boolean;
}

export type Roles<Tier> = Partial<Record<Exclude<Role, "translation">, Tier>> & { translations: Tier[] };

/** The number of characters of each line that are looked at. */
const LONGEST_LINE = 10_000;
/** The share of sentences in which two tiers must have equally many items, for one to annotate the other. */
const AGREEING = 0.6;
/** The similarity of spelling above which two tiers hold the same language. */
const SIMILAR = 0.55;
/** The similarity that will do where a tier's name or place also suggests that it holds the same language. */
const RELATED = 0.35;
/** How much a tier's name counts in the choice of the glossed tier, beside the share of sentences that agree. */
const NAME_BONUS: Partial<Record<NamedRole, number>> = { morphemes: 0.5, words: 0.3, text: 0.1 };

const itemsOf = (line: string): string[] =>
  line
    .slice(0, LONGEST_LINE)
    .split(/\s+/)
    .filter((item) => /[\p{L}\p{N}*?]/u.test(item));
const mean = (values: number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / (values.length || 1);
const filledLines = ({ lines }: TierSample): string[] => lines.filter((line) => line.trim() !== "");

/** The mean of a measure over the sentences that have both tiers. */
function compared(a: TierSample, b: TierSample, measure: (a: string, b: string) => number): number {
  return mean(
    a.lines.flatMap((line, i) => (line.trim() && b.lines[i].trim() ? measure(line, b.lines[i]) : [])),
  );
}

const agreement = (a: TierSample, b: TierSample): number =>
  compared(a, b, (first, second) => Number(itemsOf(first).length === itemsOf(second).length));
const likeness = (a: TierSample, b: TierSample): number => compared(a, b, similarity);
const vocabulary = (tier: TierSample): number => new Set(tier.lines.flatMap(itemsOf)).size;
const meanLength = (tier: TierSample): number => mean(filledLines(tier).map((line) => itemsOf(line).length));

function holdsIds(tier: TierSample): boolean {
  const lines = filledLines(tier);
  return (
    meanLength(tier) < 2.5 &&
    lines.every((line) => /\d/.test(line)) &&
    new Set(lines).size > 0.9 * lines.length
  );
}

function best<Tier>(tiers: readonly Tier[], scoreOf: (tier: Tier) => number): Tier | undefined {
  const scores = tiers.map(scoreOf);
  return tiers[scores.indexOf(Math.max(...scores))];
}

/** Glosses match an earlier tier item for item, are spelt differently, and are nearly as varied, which tags are not. */
function glossScore(tier: TierSample, tiers: readonly TierSample[]): number {
  const isBase = (other: TierSample): boolean =>
    other.role !== "other" &&
    other.role !== "id" &&
    meanLength(other) > 1.2 &&
    agreement(tier, other) >= AGREEING;
  const bases = tiers.slice(0, tiers.indexOf(tier)).filter(isBase);
  if (bases.length === 0 || bases.some((base) => likeness(tier, base) >= SIMILAR)) return 0;
  const variety = Math.min(1, vocabulary(tier) / vocabulary(bases[0]));
  const isGlossLike = (line: string): boolean => hasAbbreviation(line) && /\p{Ll}{3}/u.test(line);
  const abbreviated = mean(filledLines(tier).map((line) => Number(isGlossLike(line))));
  return variety < (tier.role === "pos" ? 0.7 : 0.4) ? 0 : variety + abbreviated;
}

function findGloss<Tier extends TierSample>(free: Tier[], tiers: readonly Tier[]): Tier | undefined {
  const isAligned = (tier: Tier): boolean => tier.isDivided !== false || glossScore(tier, tiers) > 0;
  const byName = free.filter((tier) => tier.role === "gloss" && isAligned(tier));
  const most = Math.max(...byName.map((tier) => tier.lines.flatMap(itemsOf).length));
  const full = byName.filter((tier) => tier.lines.flatMap(itemsOf).length >= 0.8 * most);
  if (full.length > 0) return full.find(({ name }) => languageIn(name) === "en") ?? full[0];
  // A translation matches its sentence word for word only by chance, which long sentences rule out.
  const isWordForWord = (tier: Tier): boolean =>
    tier.isDivided === true || (filledLines(tier).length >= 3 && meanLength(tier) >= 5);
  const mayGloss = (tier: Tier): boolean =>
    tier.role !== "gloss" && (tier.role !== "translation" || isWordForWord(tier));
  return best(
    free.filter((tier) => mayGloss(tier) && glossScore(tier, tiers) > 0),
    (tier) => glossScore(tier, tiers),
  );
}

/** Gives out the roles one after another, so that no tier gets two. */
class RoleFinder<Tier extends TierSample> {
  private readonly all: readonly Tier[];
  private readonly named: NamedTiers;
  /** The tiers that have any content. */
  private readonly tiers: Tier[];
  private readonly taken: Set<Tier | undefined>;

  constructor(all: readonly Tier[], named: NamedTiers) {
    [this.all, this.named] = [all, named];
    this.tiers = all.filter((tier) => filledLines(tier).length > 0);
    this.taken = new Set((Object.keys(named) as Role[]).map((role) => this.given(role)));
  }

  private given(role: Role): Tier | undefined {
    return this.all.find(({ name }) => [name, withoutSpeaker(name)].includes(this.named[role] as string));
  }

  /** Returns the tiers without a role whose names suggest one of `roles`, where undefined stands for none. */
  private free(...roles: (NamedRole | undefined)[]): Tier[] {
    return this.tiers.filter((tier) => !this.taken.has(tier) && roles.includes(tier.role));
  }

  private take(role: Role, find: () => Tier | undefined): Tier | undefined {
    const tier = this.given(role) ?? find();
    this.taken.add(tier);
    return tier;
  }

  private isBefore(tier: Tier, other: Tier): boolean {
    return this.tiers.indexOf(tier) < this.tiers.indexOf(other);
  }

  private findId(): Tier | undefined {
    const holdsNumbers = (tier: Tier): boolean => filledLines(tier).every((line) => /^[\d.\s]+$/.test(line));
    const byContent = (tier: Tier): boolean =>
      !tier.isDivided && holdsIds(tier) && (!tier.role || holdsNumbers(tier));
    return this.free("id")[0] ?? this.free(undefined, "text").find(byContent);
  }

  /** Returns the tier to which the glosses belong, or without glosses the tier of words. */
  private findGlossed(gloss: Tier | undefined): Tier | undefined {
    const words = this.given("words");
    const above = words ?? this.free("words", "text")[0];
    // A tier that is named like one of morphemes may hold their tags.
    const mayBeGlossed = (tier: Tier): boolean =>
      words || (!gloss && above && tier.role === "morphemes") ? likeness(tier, above) >= RELATED : true;
    const scoreOf = (tier: Tier): number =>
      (gloss ? agreement(tier, gloss) : 0) +
      (NAME_BONUS[tier.role ?? "other"] ?? 0) +
      (tier.isDivided ? 0.2 : 0);
    const candidates = [
      ...(words ? [words] : []),
      ...this.free("morphemes", "words", "text", undefined).filter(mayBeGlossed),
    ];
    return (
      best(
        candidates.filter((tier) => scoreOf(tier) > 0.25),
        scoreOf,
      ) ?? words
    );
  }

  /** Returns the tier of the words that `glossed` divides into morphemes, if there is one. */
  private findWordsAbove(glossed: Tier): Tier | undefined {
    const mayBeWords = (tier: Tier): boolean => {
      if (tier.isDivided === false) return false;
      if (tier.role === "words") return glossed.role !== "words" || this.isBefore(tier, glossed);
      return (
        this.isBefore(tier, glossed) &&
        (tier.role !== "text" || tier.isDivided === true) &&
        likeness(tier, glossed) >= SIMILAR
      );
    };
    const candidates = this.free("morphemes", "words", "text", undefined).filter(mayBeWords);
    return candidates.findLast(({ role }) => role === "words") ?? candidates.at(-1);
  }

  private findText(glossed: Tier | undefined): Tier | undefined {
    const candidates = this.free("words", "text", undefined).filter(({ isDivided }) => !isDivided);
    if (!glossed)
      return candidates.find(({ role }) => role) ?? candidates.find((tier) => tier === this.tiers[0]);
    const isText = (tier: Tier): boolean =>
      tier.role !== undefined ||
      (tier === this.tiers[0] && tier.isDivided === false) ||
      likeness(tier, glossed) >= (this.isBefore(tier, glossed) ? RELATED : SIMILAR);
    return best(candidates.filter(isText), (tier) => likeness(tier, glossed));
  }

  private findTranslations(spoken: Tier | undefined): Tier[] {
    const given = this.given("translation");
    if (given) return [given];
    // A gloss of a whole sentence is a translation.
    const byName = this.free("translation", "gloss").filter(({ role, isDivided }) =>
      role === "translation" ? !isDivided : isDivided === false,
    );
    if (byName.length > 0 || !spoken) return byName;
    const isTranslation = (tier: Tier): boolean =>
      !tier.isDivided &&
      meanLength(tier) > 1.5 &&
      likeness(tier, spoken) < SIMILAR &&
      filledLines(tier).length >= 0.5 * filledLines(spoken).length &&
      !holdsIds(tier);
    // A line of tags has as many items as there are words.
    const translation = best(this.free(undefined).filter(isTranslation), (tier) => -agreement(tier, spoken));
    return translation &&
      (agreement(translation, spoken) < 0.9 || vocabulary(translation) >= 0.7 * vocabulary(spoken))
      ? [translation]
      : [];
  }

  find(): Roles<Tier> {
    const id = this.take("id", () => this.findId());
    const speaker = this.take("speaker", () => this.free("speaker")[0]);
    const gloss = this.take("gloss", () =>
      findGloss(this.free("gloss", "pos", "translation", undefined), this.tiers),
    );
    const glossed = this.take("morphemes", () => this.findGlossed(gloss));
    const above =
      glossed && glossed !== this.given("words")
        ? this.take("words", () => this.findWordsAbove(glossed))
        : undefined;
    const hasMorphemes =
      above !== undefined || glossed?.role === "morphemes" || this.named.morphemes !== undefined;
    const [words, morphemes] = hasMorphemes ? [above, glossed] : [glossed, undefined];
    const text = this.take("text", () => this.findText(glossed));
    const pos = this.take("pos", () => this.free("pos").find(({ isDivided }) => isDivided !== false));
    return {
      id,
      speaker,
      text,
      words,
      morphemes,
      gloss,
      pos,
      translations: this.findTranslations(glossed ?? text),
    };
  }
}

/** The tiers must be in the file's order, in which an annotation follows what it annotates. */
export function findRoles<Tier extends TierSample>(tiers: readonly Tier[], named: NamedTiers): Roles<Tier> {
  return new RoleFinder(tiers, named).find();
}
