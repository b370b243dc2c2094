/** Finds the values that a typed text may stand for. */

export interface Choice {
  value: string;
  /** Text that is shown beside the value, and is searched too. */
  detail?: string;
}

const MOST_CHOICES = 60;

/** Letters match without their case and accents. */
const folded = (text: string): string =>
  text
    .normalize("NFD")
    .replace(/\p{Mn}/gu, "")
    .toLowerCase();

/** An exact match comes first, then those that start so, and then those with a part that starts so, such as `Case=Nom` for `nom`. */
export function choicesFor(text: string, all: readonly Choice[]): Choice[] {
  const typed = folded(text.trim());
  function rankOf({ value, detail = "" }: Choice): number {
    const names = [value, detail].map(folded);
    const tests = [
      value === text.trim(),
      typed !== "" && names.includes(typed),
      names.some((name) => name.startsWith(typed)),
      names.some((name) => name.split(/[:=]/).some((part) => part.startsWith(typed))),
    ];
    return tests.indexOf(true);
  }
  return all
    .map((choice) => ({ choice, rank: rankOf(choice) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_CHOICES)
    .map(({ choice }) => choice);
}
