/** The checks on a program's calls: unknown options, and streams that were already read. */
import { type KnownNames, warnOfUnknownOptions } from "../../data/options/unknown.js";
import { guardArgument, guardResult, isStream } from "../../data/scheduling/single-use.js";

type AnyFunction = (...args: never[]) => unknown;

interface Details<Call extends AnyFunction> {
  /** Tables of further options, which the program's own stages declare. */
  declared?: (args: Parameters<Call>) => (object | undefined)[];
  /** Whether an empty stream is refused, since it would give a wrong result, such as a score of 0. */
  needsData?: boolean;
}

function withGuardedStreams(options: object): object {
  const copy = Object.assign(Object.create(Object.getPrototypeOf(options)), options);
  for (const [name, value] of Object.entries(options))
    if (isStream(value)) copy[name] = guardArgument(value, true);
  return copy;
}

/** Wraps `call`, whose options are at the position `at`, so that it warns of unknown ones and refuses spent streams. */
export function checked<Call extends AnyFunction, At extends number>(
  call: Call,
  at?: At,
  known?: KnownNames<Parameters<Call>[At]>,
  { declared, needsData = false }: Details<Call> = {},
): Call {
  function checkedCall(...given: Parameters<Call>): unknown {
    const args: unknown[] = given.map((value) =>
      isStream(value) ? guardArgument(value, !needsData) : value,
    );
    const options = args[at ?? -1];
    if (at !== undefined && typeof options === "object" && options !== null) {
      warnOfUnknownOptions<object>(call.name, options, known ?? {}, declared?.(given));
      args[at] = withGuardedStreams(options);
    }
    const result = call(...(args as never[]));
    return isStream(result) ? guardResult(result) : result;
  }
  return Object.defineProperty(checkedCall, "name", { value: call.name }) as unknown as Call;
}
