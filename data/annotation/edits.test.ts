import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { examples } from "../../testing/examples.js";
import { parseConll } from "../conll/reader.js";
import { Validator } from "../conll/validation/validator.js";
import { formatSentence } from "../conll/writer.js";
import { InputError } from "../errors/errors.js";
import { AnnotationDocument } from "./document.js";
import { applyEdit } from "./edits.js";
import { guessedCells, withGuesses, withoutGuesses } from "./guesses.js";
import { problemsIn } from "./problems.js";

/** Rows are written with spaces, and `·` stands for a space in a cell. */
const conllu = (text) =>
  `${text
    .trim()
    .split("\n")
    .map((line) => line.trim())
    .map((line) => (line.startsWith("#") ? line : line.replaceAll(" ", "\t").replaceAll("·", " ")))
    .join("\n")}\n\n`;

const FRENCH = conllu(`# sent_id = a
  # text = Il parle du vin, Marie non.
  # translation = He talks of wine, Mary does not.
  1 Il il PRON _ _ 2 nsubj 2:nsubj _
  2 parle parler VERB _ _ 0 root 0:root Gloss=talk-3SG
  3-4 du _ _ _ _ _ _ _ _
  3 de de ADP _ _ 5 case 5:case _
  4 le le DET _ _ 5 det 5:det _
  5 vin vin NOUN _ _ 2 obl 2:obl:de|7.1:obl:de SpaceAfter=No
  6 , , PUNCT _ _ 7 punct 7.1:punct _
  7 Marie Marie PROPN _ _ 2 conj 7.1:nsubj _
  7.1 parle parler VERB _ _ _ _ 2:conj _
  8 non non ADV _ _ 7 orphan 7.1:advmod SpaceAfter=No
  9 . . PUNCT _ _ 2 punct 2:punct _`);
const SECOND = conllu(`# newpar
  # sent_id = b
  # text = Au revoir
  1-2 Au _ _ _ _ _ _ _ _
  1 À à ADP _ _ 3 case 3:case _
  2 le le DET _ _ 3 det 3:det _
  3 revoir revoir NOUN _ _ 0 root 0:root _`);
const [french, second] = parseConll(FRENCH + SECOND);
const english = examples("dev").slice(0, 3).map(formatSentence).join("");

const edited = (sentence, ...edits) => edits.reduce((result, edit) => applyEdit(result, edit)[0], sentence);
const column = ({ words }, name) => words.map((word) => word[name]).join(" ");

const place = fc.nat(11);
const value = (field, ...texts) =>
  fc.record({
    kind: fc.constant("set"),
    word: place,
    field: fc.constant(field),
    text: fc.constantFrom(...texts),
  });
const anyEdit = fc.oneof(
  fc.record({ kind: fc.constant("attach"), word: place, head: fc.option(place) }),
  value("deprel", "obj", "root", " nmod:poss", ""),
  value("upos", "NOUN", "", "a b"),
  value("feats", "Number=Sing Case = Nom", "Number=Sing,", "", "Case"),
  value("form", "x y", "x\u202f y", "e\u0301\t", "", "#"),
  value("lemma", "a\nb", ""),
  value("gloss", "go out|PST", ""),
  fc.record({
    kind: fc.constantFrom("split-word", "set-token"),
    word: place,
    text: fc.constantFrom("par le", "x y", "a b c", "vin"),
  }),
  fc.record({
    kind: fc.constantFrom("join-words", "group-words", "dissolve-token", "split-sentence", "join-sentences"),
    word: place,
  }),
  fc.record({ kind: fc.constant("status"), status: fc.constantFrom("accepted", "skipped", "open") }),
  fc.record({ kind: fc.constant("note"), text: fc.string({ unit: "grapheme" }) }),
  fc.constant({ kind: "parse-again" }),
);
const runs = fc.array(fc.tuple(fc.nat(3), anyEdit), { maxLength: 25, size: "max" });

/** Applies the edits that are possible, as the page does, and returns the document after each with its change. */
function play(text, run) {
  let document = AnnotationDocument.parse(text, "file");
  return run.flatMap(([at, edit]) => {
    const index = at % document.entries.length;
    const [{ sentence }, next] = document.entries.slice(index);
    const isJoin = edit.kind === "join-sentences";
    if (isJoin && !next) return [];
    try {
      const change = document.changeTo(
        index,
        isJoin ? 2 : 1,
        applyEdit(sentence, isJoin ? { kind: edit.kind, next: next.sentence } : edit),
      );
      document = document.with(change);
      return { document, change, edit };
    } catch (error) {
      if (error instanceof InputError && error.faults.length === 0) return [];
      throw error;
    }
  });
}

async function errorsIn(text) {
  const errors = [];
  for await (const { severity, check, line } of new Validator({ partial: true }).findings(
    [Buffer.from(text)],
    "file",
  ))
    if (severity === "error") errors.push(`${line}: ${check}`);
  return errors;
}

describe("any run of edits", () => {
  it.each([
    ["with an enhanced graph", FRENCH + SECOND],
    ["without one", english],
  ])("leaves valid CoNLL-U, %s", async (_, text) => {
    await fc.assert(
      fc.asyncProperty(runs, async (run) => {
        for (const { document } of play(text, run))
          expect(await errorsIn(String(document)), String(document)).toEqual([]);
      }),
      { numRuns: 150 },
    );
  });

  it("is undone to the byte, in a file as people save it", () => {
    const text = `\ufeff\r\n${english.replaceAll("\n", " \r\n")}\r\n${FRENCH}${SECOND}# the end`;
    fc.assert(
      fc.property(runs, fc.constantFrom(text, english.trimEnd()), (run, original) => {
        const steps = play(original, run);
        const undone = steps.reduceRight(
          (document, { change }) =>
            document.with({ index: change.index, before: change.after, after: change.before }),
          steps.at(-1)?.document ?? AnnotationDocument.parse(original, "file"),
        );
        expect(String(undone)).toBe(original);
      }),
    );
  });

  it("keeps the letters of the text, unless a form is typed or a token dissolved", () => {
    const lettersOf = (text) =>
      Array.from(text.matchAll(/^# text = (.*)/gm), ([, line]) => line.replaceAll(" ", "")).join("");
    fc.assert(
      fc.property(runs, (run) => {
        const kept = run.filter(([, { kind, field }]) => field !== "form" && !kind.endsWith("-token"));
        for (const { document } of play(FRENCH + SECOND, kept))
          expect(lettersOf(String(document))).toBe(lettersOf(FRENCH + SECOND));
      }),
    );
  });
});

it("an edit changes the bytes of its own sentence alone, and keeps the file's line ends", () => {
  const [before, own, after] = [
    `\ufeff${SECOND.replace("revoir\n", "revoir  \n")}\n\n`,
    FRENCH,
    SECOND.trimEnd(),
  ].map((text) => text.replaceAll("\n", "\r\n"));
  const [{ document }] = play(before + own + after, [
    [1, { kind: "set", word: 5, field: "lemma", text: "vinum" }],
  ]);
  expect(String(document)).toBe(before + own.replace("vin\tvin", "vin\tvinum") + after);
});

describe("a head", () => {
  it("that would close a cycle makes the older arc give way, and DEPS follows", () => {
    const result = edited(french, { kind: "attach", word: 5, head: 4 });
    expect(column(result, "head")).toBe("2 0 5 2 4 7 2 7 2");
    expect([result.words[3].deps, result.words[4].deps]).toEqual(["2:det", "4:obl|7.1:obl:de"]);
    expect(result.words.flatMap(guessedCells)).toEqual(["head", "deprel"]);
  });

  it("breaks a cycle at the model's arc rather than at the user's", () => {
    const result = edited(
      french,
      { kind: "attach", word: 7, head: null },
      { kind: "attach", word: 2, head: 8 },
    );
    expect(column(result, "head")).toBe("2 8 5 5 2 7 0 7 2");
  });

  it("of 0 puts the old root under the new one", () => {
    const result = edited(french, { kind: "attach", word: 1, head: 0 });
    expect([column(result, "head").slice(0, 3), column(result, "deprel").slice(0, 8)]).toEqual([
      "0 1",
      "root dep",
    ]);
  });
});

describe("words", () => {
  it("that spell the old one become tokens, and share out its gloss", () => {
    const { words, multiwordTokens } = edited(french, { kind: "split-word", word: 2, text: "parl e" });
    expect(
      words
        .slice(1, 3)
        .map(({ form, misc }) => [form, misc.replace(/\|?Guessed=[\w,]+/, "").replace(/^\|/, "")]),
    ).toEqual([
      ["parl", "Gloss=talk|SpaceAfter=No"],
      ["e", "Gloss=3SG"],
    ]);
    expect(multiwordTokens).toMatchObject([{ first: 4, last: 5 }]);
  });

  it("that do not spell it become a multiword token, and joining them brings it back", () => {
    const split = edited(french, { kind: "split-word", word: 5, text: "vi num" });
    expect(split.multiwordTokens[1]).toMatchObject({ first: 5, last: 6, form: "vin", misc: "SpaceAfter=No" });
    const joined = edited(
      split,
      { kind: "join-words", word: 5 },
      { kind: "set", word: 5, field: "lemma", text: "vin" },
    );
    expect(formatSentence(joined).replace(/# corrections.*\n/, "")).toBe(FRENCH);
  });

  it("that are joined keep the arc of the higher one", () => {
    expect(edited(french, { kind: "join-words", word: 1 }).words[0]).toMatchObject({
      form: "Il parle",
      upos: "VERB",
      head: 0,
    });
  });
});

it("the halves of a sentence get their own texts, roots and ids", () => {
  const steps = play(FRENCH, [
    [0, { kind: "split-sentence", word: 7 }],
    [1, { kind: "split-sentence", word: 2 }],
  ]);
  const sentences = steps[1].document.entries.map(({ sentence }) => sentence);
  expect(sentences.map(({ comments }) => comments.slice(0, 2).join(" "))).toEqual([
    "# sent_id = a # text = Il parle du vin,",
    "# sent_id = a.2 # text = Marie",
    "# sent_id = a.3 # text = non.",
  ]);
  expect(sentences.map((sentence) => column(sentence, "head"))).toEqual(["2 0 5 5 2 2", "0", "0 1"]);
});

it("a sentence is not joined across the start of a document", () => {
  const next = { ...second, comments: ["# newdoc id = 2"] };
  expect(() => applyEdit(french, { kind: "join-sentences", next })).toThrow("starts a new document");
});

describe("the model's guesses", () => {
  const [bare] = parseConll(
    conllu("1 a _ _ _ _ _ _ _ Gloss=x\n2 b b NOUN _ _ _ _ _ _\n3 c _ _ _ _ 0 root _ _"),
  );
  const parse = (sentence, upos, head) =>
    withGuesses(sentence, {
      ...sentence,
      words: sentence.words.map((word) => ({
        ...word,
        upos,
        feats: "A=B",
        head,
        deprel: "obj",
        misc: "Confidence=0.5",
      })),
    });

  it("fill only what is open, and never what the user has fixed", () => {
    const corrected = edited(
      parse(bare, "X", 3),
      { kind: "set", word: 1, field: "upos", text: "ADJ" },
      { kind: "attach", word: 1, head: 2 },
    );
    expect(
      formatSentence(withoutGuesses(corrected))
        .match(/^\d(\t[^\t]+){7}/gm)
        .join("\n"),
    ).toBe(conllu("1 a _ ADJ _ _ 2 _\n2 b b NOUN _ _ _ _\n3 c _ _ _ _ 0 root").trimEnd());
    const again = parse(corrected, "SYM", 3);
    expect(["upos", "head", "deprel"].map((name) => column(again, name))).toEqual([
      "ADJ NOUN SYM",
      "2 3 0",
      "obj obj root",
    ]);
  });

  it("leave no mark on an accepted tree, which records its corrections", () => {
    const accepted = edited(
      parse(bare, "X", 3),
      { kind: "attach", word: 1, head: 2 },
      { kind: "status", status: "accepted" },
    );
    expect([accepted.comments, column(accepted, "misc")]).toEqual([
      ["# corrections = 1", "# status = accepted"],
      "Gloss=x _ _",
    ]);
    expect(edited(accepted, { kind: "attach", word: 1, head: 3 }).comments).toContain("# status = accepted");
    expect(edited(accepted, { kind: "split-word", word: 1, text: "a a" }).comments).not.toContain(
      "# status = accepted",
    );
  });
});

it("what another scheme or tool wrote survives", () => {
  const other = {
    ...edited(french, { kind: "set", word: 2, field: "deprel", text: "pred" }),
    comments: ["# status = checked by AB"],
  };
  const { words, comments } = edited(
    other,
    { kind: "attach", word: 1, head: 0 },
    { kind: "set", word: 1, field: "form", text: "a\u202fb" },
    { kind: "status", status: "accepted" },
  );
  expect([words[0].deprel, words[0].form, comments]).toEqual([
    "pred",
    "a\u202fb",
    expect.arrayContaining(["# earlier_status = checked by AB"]),
  ]);
});

it("a feature or label that UD's validator would refuse is a problem", () => {
  const wrong = edited(
    french,
    { kind: "set", word: 1, field: "feats", text: "case=nom" },
    { kind: "set", word: 1, field: "deprel", text: "nsubj:X" },
  );
  expect(problemsIn(wrong, { ignoredRules: [], upos: [], feats: [], deprel: [] })).toHaveLength(2);
});

it("problems are UD's, unless the scheme breaks a rule on purpose", () => {
  const wrong = edited(
    french,
    { kind: "set", word: 5, field: "deprel", text: "nsubj" },
    { kind: "set", word: 1, field: "upos", text: "PRO" },
  );
  const scheme = { ignoredRules: [], upos: [], feats: [], deprel: [] };
  expect(problemsIn(wrong, scheme)).toEqual([
    { word: 1, reason: "PRO is not a tag of UD" },
    { word: 2, reason: expect.stringContaining("one subject") },
  ]);
  expect(problemsIn(wrong, { ...scheme, ignoredRules: ["too-many-subjects"], upos: ["PRO"] })).toEqual([]);
});
