/** What a program's calls pass through, as a user's commands pass through the command line. */
import { closest, distance } from "fastest-levenshtein";
import type { Fault } from "../../data/errors/errors.js";
import { rethrowSpelt, spellFaults, spellOptions } from "./spelling.js";
import { guardArgument, guardResult, isStream } from "./streams.js";

type AnyFunction = (...args: never[]) => unknown;

/** Has a key for each option that `Call` takes at that position, or the program does not compile. */
type Known<Call extends AnyFunction, At extends number> = Record<
  Exclude<keyof NonNullable<Parameters<Call>[At]>, "onWarning">,
  unknown
>;

interface Given {
  onWarning?: (message: string) => void;
  onInvalid?: (faults: readonly Fault[]) => void;
  [name: string | symbol]: unknown;
}

interface Details<Call extends AnyFunction> {
  /** Tables of further options, which the program's own stages declare. */
  declared?: (args: Parameters<Call>, self: never) => (object | undefined)[];
  /** An empty stream would give a wrong result, such as a score of 0. */
  needsData?: boolean;
}

/** Marks options that were checked. The library hands them on to calls that know only some of them. */
const CHECKED = Symbol("checked");
const warnings = new Set<string>();

export function names<const Name extends string>(...list: Name[]): Record<Name, true> {
  return Object.fromEntries(list.map((name) => [name, true])) as Record<Name, true>;
}

/** A warning and no error, since release 0.1.0 let such a program run. */
function warnOfUnknown(caller: string, options: Given, tables: (object | undefined)[]): void {
  for (const name of Object.keys(options)) {
    if (options[name] === undefined || tables.some((table) => table && Object.hasOwn(table, name))) continue;
    // Any call takes it, for this very warning.
    if (name === "onWarning") continue;
    const nearest = closest(
      name,
      tables.flatMap((table) => Object.keys(table ?? {})),
    );
    const hint =
      nearest && distance(name, nearest) <= Math.max(2, name.length / 3)
        ? `; did you mean "${nearest}"?`
        : "";
    const message = `${caller} has no option "${name}", and ignores it${hint}`;
    if (options.onWarning) options.onWarning(message);
    else if (warnings.size < warnings.add(message).size) console.warn(`stemma: ${message}`);
  }
}

function adopt(options: Given): Given {
  const { onWarning, onInvalid } = options;
  const copy: Given = Object.assign(Object.create(Object.getPrototypeOf(options)), options, {
    [CHECKED]: true,
  });
  for (const [name, value] of Object.entries(copy))
    if (isStream(value)) copy[name] = guardArgument(value, true);
  if (onWarning) copy.onWarning = (message) => onWarning(spellOptions(message));
  if (onInvalid) copy.onInvalid = (faults) => onInvalid(spellFaults(faults));
  return copy;
}

/** `call`, with its options at the position `at`, warning of unknown ones and refusing spent streams. */
export function checked<Call extends AnyFunction, At extends number>(
  call: Call,
  at?: At,
  known?: Known<Call, At>,
  { declared, needsData = false }: Details<Call> = {},
): Call {
  function checkedCall(this: never, ...given: Parameters<Call>): unknown {
    const args: unknown[] = given.map((value) =>
      isStream(value) ? guardArgument(value, !needsData) : value,
    );
    const options = args[at ?? -1] as Given | undefined;
    if (at !== undefined && typeof options === "object" && options !== null && !options[CHECKED]) {
      warnOfUnknown(call.name, options, [known, ...(declared?.(given, this) ?? [])]);
      args[at] = adopt(options);
    }
    try {
      const result = call.apply(this, args as never[]);
      if (result instanceof Promise) return result.catch(rethrowSpelt);
      return isStream(result) ? guardResult(result) : result;
    } catch (error) {
      rethrowSpelt(error);
    }
  }
  return Object.defineProperty(checkedCall, "name", { value: call.name }) as unknown as Call;
}
