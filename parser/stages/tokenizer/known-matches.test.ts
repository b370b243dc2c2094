import fc from "fast-check";
import { expect, it } from "vitest";
import { Characters, PADDING } from "./characters.js";
import { KnownMatches } from "./known-matches.js";
import { keyOfForm, UNKNOWN_TOKEN } from "./token-lexicon.js";

it("finds the longest known token that starts at a gap, ends there, or is the longest of its start and spans it", () => {
  const phrase = (most) => fc.stringMatching(new RegExp(`^[abé]( ?[abé]){0,${most}}$`));
  fc.assert(
    fc.property(
      phrase(20),
      fc.array(phrase(2), { minLength: 5 }),
      fc.boolean(),
      (text, known, allowsSpaces) => {
        const lexicon = new Map(known.map((form) => [keyOfForm(form), UNKNOWN_TOKEN]));
        const matches = new KnownMatches(new Characters(text), lexicon, allowsSpaces);
        const usable = known.filter((form) => allowsSpaces || !form.includes(" "));
        const longest = (lengths) => Math.max(0, ...lengths);
        const starting = (at) =>
          longest(usable.filter((form) => text.startsWith(form, at)).map(({ length }) => length));
        for (let at = text.length; at >= 0; at--) {
          const place = PADDING + at;
          expect([matches.starting(place), matches.ending(place), matches.spanning(place)]).toEqual([
            starting(at),
            longest(usable.filter((form) => text.endsWith(form, at)).map(({ length }) => length)),
            longest(
              Array.from({ length: at }, (_, from) => (from + starting(from) > at ? starting(from) : 0)),
            ),
          ]);
        }
      },
    ),
  );
});
