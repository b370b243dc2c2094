/** Warns a program that passes an option which the function lacks. It is no error, since release 0.1.0 let such a program run. */
import { closest, distance } from "fastest-levenshtein";

/** Has a key for each of the options, or the program does not compile. Every call takes `onWarning`. */
export type KnownNames<Options> = Record<Exclude<keyof NonNullable<Options>, "onWarning">, unknown>;

const printedWarnings = new Set<string>();

export function names<const Name extends string>(...list: Name[]): Record<Name, true> {
  return Object.fromEntries(list.map((name) => [name, true])) as Record<Name, true>;
}

/** `declared` has the tables of options that the program's own stages declare. */
export function warnOfUnknownOptions<Options extends object>(
  caller: string,
  options: Options,
  known: NoInfer<KnownNames<Options>>,
  declared: readonly (object | undefined)[] = [],
): void {
  const { onWarning } = options as { onWarning?: (message: string) => void };
  const tables = [known, ...declared].filter((table) => table !== undefined);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || name === "onWarning") continue;
    if (tables.some((table) => Object.hasOwn(table, name))) continue;
    const nearest = closest(name, tables.flatMap(Object.keys));
    const isTypo = nearest && distance(name, nearest) <= Math.max(2, name.length / 3);
    const message = `${caller} has no option "${name}", and ignores it${isTypo ? `; did you mean "${nearest}"?` : ""}`;
    if (onWarning) onWarning(message);
    else if (!printedWarnings.has(message)) {
      printedWarnings.add(message);
      console.warn(`stemma: ${message}`);
    }
  }
}
