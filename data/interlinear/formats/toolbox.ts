/** Reads the interlinear texts of Toolbox and Shoebox, and other files with backslash markers, such as SIGMORPHON's. */
import { InputError } from "../../errors/errors.js";
import { flag, msg } from "../../errors/message.js";
import { type Field, fieldsOf } from "../../markup/fields.js";
import { overLimit } from "../../markup/limits.js";
import { withSample } from "../../markup/sample.js";
import { legacyLines, type Source } from "../../markup/source.js";
import { type Bundle, wordsOfBundles } from "../bundle.js";
import type { Example, ReaderOptions } from "../example.js";
import { checkNamedTiers } from "../options.js";
import { lettersOf } from "../spelling.js";
import { languageIn, roleOfName } from "../tier-names.js";
import { findRoles, type Roles, type TierSample } from "../tier-roles.js";

const SAMPLE = { fields: 5000, records: 300, markers: 60 };
const ALIGNED = ["words", "morphemes", "gloss", "pos"] as const;

/** Cuts the sample into records at the marker of ids, or else at a marker that recurs after the others. */
function recordsIn(fields: readonly Field[], idMarker: string | undefined): Map<string, string>[] {
  const records = [new Map<string, string>()];
  for (const { marker, value, followsBlankLine } of fields) {
    const last = records[records.length - 1];
    const begins =
      idMarker === undefined
        ? last.has(marker) || (followsBlankLine && last.size > 1 && roleOfName(marker) === "words")
        : marker === idMarker;
    if (begins) records.push(new Map());
    const record = records[records.length - 1];
    record.set(marker, `${record.get(marker) ?? ""} ${value}`);
  }
  return records;
}

function rolesOf(fields: readonly Field[], { named }: ReaderOptions, file: string): Roles<TierSample> {
  const markers = [...new Set(fields.map(({ marker }) => marker))];
  checkNamedTiers(named, markers, file);
  const countOf = (name: string): number => fields.filter(({ marker }) => marker === name).length;
  const idMarker = named.id ?? markers.find((marker) => roleOfName(marker) === "id");
  const all = recordsIn(fields, idMarker);
  // The glossing of a text may begin late, so the records with the most fields are taken.
  const records = all.toSorted((a, b) => b.size - a.size).slice(0, SAMPLE.records);
  const isCommon = (name: string, i: number): boolean =>
    i < SAMPLE.markers || Object.values(named).includes(name);
  const tiers = markers.filter(isCommon).map((name) => ({
    name,
    // Without a marker for references, \id may number the sentences.
    role:
      name === "id" && idMarker === undefined && 2 * countOf(name) >= all.length - 1 && countOf(name) > 1
        ? ("id" as const)
        : roleOfName(name),
    lines: records.map((record) => record.get(name) ?? ""),
  }));
  const roles = findRoles(tiers, { ...named, ...(idMarker && { id: idMarker }) });
  if (roles.words ?? roles.morphemes ?? roles.text) return roles;
  throw InputError.at(
    { file },
    msg`found no line of words among the markers ${markers.slice(0, SAMPLE.markers).join(", ")}; name it, as in ${flag("tiers", "words=tx,gloss=ge")}`,
  );
}

/** The fields of one sentence, as they are read. */
class SentenceFields {
  readonly bundles: Bundle[] = [];
  readonly others: Field[] = [];
  readonly markers = new Set<string>();
  line = 0;
  characters = 0;
  nodes = 0;
  /** Whether a translation has followed the words, so that further words begin another sentence. */
  isTranslated = false;

  addAligned(role: keyof Bundle, { value: text, line, followsBlankLine }: Field): void {
    const last = this.bundles.at(-1);
    if (last && !last[role] && !(followsBlankLine && role === "words")) last[role] = { text, line };
    else this.bundles.push({ [role]: { text, line } });
  }

  contentOf(tier: TierSample | undefined): string | undefined {
    return (
      this.others
        .filter(({ marker }) => marker === tier?.name)
        .map(({ value }) => value)
        .join(" ")
        .trim() || undefined
    );
  }
}

/** A line that was wrapped under its own marker continues the line above, if no other line comes between them. */
function withWrappedLinesJoined(bundles: readonly Bundle[]): Bundle[] {
  const joined: Bundle[] = [];
  for (const bundle of bundles) {
    const last = joined.at(-1);
    const [first, end] = [ALIGNED.find((role) => bundle[role]), ALIGNED.findLast((role) => last?.[role])];
    const continues =
      last &&
      first &&
      first === end &&
      (first !== "words" || bundle.words?.line === (last.words?.line ?? 0) + 1);
    if (!continues) joined.push({ ...bundle });
    else
      for (const role of ALIGNED) {
        const [above, below] = [last[role], bundle[role]];
        if (below) last[role] = above ? { ...above, text: `${above.text} ${below.text}` } : below;
      }
  }
  return joined;
}

function exampleOf(fields: SentenceFields, roles: Roles<TierSample>): Example {
  const { text, ...content } = wordsOfBundles(withWrappedLinesJoined(fields.bundles));
  const other = fields.contentOf(roles.text);
  // A line of running text that has the same words supplies their capitals and punctuation.
  const isOtherText = !text || (other !== undefined && lettersOf(other) === lettersOf(text));
  const times = ["ELANBegin", "ELANEnd"].map((name) => fields.contentOf({ name, lines: [] }));
  return {
    ...content,
    line: fields.line,
    text: isOtherText ? other : text,
    translations: roles.translations.flatMap((tier) => {
      const translation = fields.contentOf(tier);
      return translation ? { text: translation, lang: languageIn(tier.name) } : [];
    }),
    comments: {
      text_ortho: isOtherText ? undefined : other,
      speaker_id: fields.contentOf(roles.speaker),
      sent_timecode: times.every(Boolean) ? times.map(milliseconds).join(", ") : undefined,
    },
  };
}

/** ELAN exports times as seconds, or as hours, minutes and seconds. */
function milliseconds(time = ""): string {
  const seconds = time.split(":").reduce((sum, part) => 60 * sum + Number(part), 0);
  return Number.isFinite(seconds) ? String(Math.round(1000 * seconds)) : time;
}

export async function* readToolbox(source: Source, options: ReaderOptions): AsyncGenerator<Example> {
  const { file } = source;
  const all = fieldsOf(legacyLines(source, options), file);
  const [sample, fields] = await withSample(all, SAMPLE.fields, ({ value }) => value.length);
  if (sample.length === 0) return;
  const roles = rolesOf(sample, options, file);
  // Toolbox puts blank lines between the parts of a wrapped sentence. Other files put them between sentences.
  const endsAtBlankLine = !roles.id && sample[0].marker !== "_sh";
  let sentence = new SentenceFields();
  let id: string | undefined;
  let document: string | undefined;
  function* finish(): Generator<Example> {
    if (sentence.line > 0) yield { ...exampleOf(sentence, roles), id, document };
    sentence = new SentenceFields();
  }
  for await (const field of fields) {
    const { marker, value, line, followsBlankLine } = field;
    const aligned = ALIGNED.find((role) => roles[role]?.name === marker);
    const isSpoken = aligned === "words" || aligned === "morphemes" || marker === roles.text?.name;
    const isTranslation = roles.translations.some(({ name }) => name === marker);
    const isId = marker === roles.id?.name;
    const isTitle = !isId && marker === "id" && (followsBlankLine || sentence.line === 0);
    const isRepeated = sentence.markers.has(marker);
    const isNext =
      isSpoken &&
      (endsAtBlankLine && followsBlankLine
        ? isRepeated || sentence.isTranslated
        : isRepeated && sentence.isTranslated);
    if (isId || isTitle || isNext) yield* finish();
    if (isId) id = value;
    if (isTitle) [document, id] = [value, undefined];
    if (isSpoken || isId) sentence.line ||= line;
    if (aligned) sentence.addAligned(aligned, field);
    else if (!isId) sentence.others.push(field);
    sentence.isTranslated ||=
      isTranslation && sentence.line > 0 && (sentence.bundles.length > 0 || !roles.id);
    sentence.characters += value.length;
    sentence.nodes++;
    sentence.markers.add(marker);
    const error = overLimit(sentence, { file, line: sentence.line || line }, "record");
    if (error) throw error;
  }
  yield* finish();
}
