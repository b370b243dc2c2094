import { expect, it } from "vitest";
import { createSentence } from "../../../data/conll/sentence.js";
import { textOf } from "../../../data/text/surface.js";
import { commandsAndHeadlines } from "./clauses.js";
import { hasContact, withoutContacts } from "./contacts.js";

it.each([
  ["jo.bloggs@host.org", "name@example.com"],
  ["Bloggs@HOST", "name@example.com"],
  ["212-555-0187", "000-000-0000"],
  ["555-0187", "000-0000"],
  ["x5-0187", "x0-0000"],
  ["@", "@"],
  ["1,250,000", "1,250,000"],
  ["1984", "1984"],
])("the word %s is learnt as %s", (form, expected) => {
  const [word] = withoutContacts(createSentence([{ form, lemma: form }])).words;
  expect([word.form, word.lemma, hasContact(`Try ${form} now.`)]).toEqual([
    expected,
    expected,
    form !== expected,
  ]);
});

it("a clause gives a command and a headline, each with a tree of its own", () => {
  const rows =
    "The/the/DET/2/det storm/storm/NOUN/4/nsubj has/have/AUX/4/aux reached/reach/VERB/0/root the/the/DET/6/det coast/coast/NOUN/4/obj ././PUNCT/4/punct";
  const words = rows.split(" ").map((row) => {
    const [form, lemma, upos, head, deprel] = row.split("/");
    return { form, lemma, upos, head: Number(head), deprel };
  });
  const [command, headline] = commandsAndHeadlines([createSentence(words)]);
  const arcsOf = (sentence) => sentence.words.slice(0, 3).map(({ head, deprel }) => `${head} ${deprel}`);
  expect([textOf(command), arcsOf(command)]).toEqual([
    expect.stringMatching(/^Reach the coast[.!]? $/),
    ["0 root", "3 det", "1 obj"],
  ]);
  expect([textOf(headline), arcsOf(headline)]).toEqual([
    expect.stringMatching(/^Storm [Rr]eaches [Cc]oast $/),
    ["2 nsubj", "0 root", "2 obj"],
  ]);
});
