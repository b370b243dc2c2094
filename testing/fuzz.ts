/** Feeds a parser generated and damaged input. STEMMA_FUZZ multiplies the number of runs, and draws a new seed. */
import fc from "fast-check";
import { InputError } from "../data/errors/errors.js";

const FACTOR = Number(process.env.STEMMA_FUZZ ?? 1);
const AWKWARD = [
  ...["", "\n", "\n\n", "\r", "\t", " ", "\0", "\uFEFF", "\u2028", "é", "😀", "__proto__", "constructor"],
  ...["0", "1", "-1", "0.5", "4294967296", "1e999", "NaN", "9".repeat(30), "null"],
  ...`_#"'\\|=:,.-*()[]{}<>&`,
];

/** The samples after a few edits each. `tokens` are the format's own words, which edits insert too. */
export function mutated(samples: readonly (string | Uint8Array)[], tokens: readonly string[] = []) {
  const place = fc.noBias(fc.nat(2 ** 24));
  const edit = fc.tuple(fc.noBias(fc.nat(8)), place, place, fc.constantFrom(...tokens, ...AWKWARD));
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 4 }))
    .map(([sample, edits]) => {
      // One character a byte, so that edits may also break UTF-8.
      let text = Buffer.from(sample).toString("latin1");
      for (const [kind, a, b, token] of edits)
        text = applyEdit(text, kind, a, b, Buffer.from(token).toString("latin1"));
      return Buffer.from(text, "latin1");
    });
}

function applyEdit(text: string, kind: number, a: number, b: number, token: string): string {
  const at = a % (text.length + 1);
  const [before, after] = [text.slice(0, at), text.slice(at)];
  if (kind === 0) return before + token + after;
  if (kind === 1) return before + after.slice(1 + (b % 20));
  if (kind === 2) return before + String.fromCharCode(b % 256) + after.slice(1);
  if (kind === 3) return before + after.slice(0, 1 + (b % 30)).repeat(2 + (a % 200)) + after;
  if (kind === 4) return before;
  // The rest put a token in a word's place, or move a word or a line.
  const parts = text.split(kind === 8 ? /(?<=\n)/ : /\b/);
  const [i, j] = [a % parts.length, b % parts.length];
  if (kind <= 6) parts[i] = token;
  else [parts[i], parts[j]] = [parts[j], parts[i]];
  return parts.join("");
}

/** Generates random bytes, and random strings of tokens. */
export function generated(tokens: readonly string[] = []) {
  const words = fc.array(fc.constantFrom(...tokens, ...tokens, ...AWKWARD), { maxLength: 60, size: "max" });
  return fc.oneof(
    { weight: 3, arbitrary: words.map((parts) => Buffer.from(parts.join(""))) },
    {
      weight: 1,
      arbitrary: fc.uint8Array({ maxLength: 200, size: "max" }).map((bytes) => Buffer.from(bytes)),
    },
  );
}

/** Fails if `parse` throws anything but an `InputError` for one of the inputs. */
export async function survives<Input>(
  inputs: fc.Arbitrary<Input>,
  parse: (input: Input) => unknown,
  runs = 300,
) {
  const property = fc.asyncProperty(inputs, async (input) => {
    try {
      await parse(input);
    } catch (error) {
      if (error instanceof InputError) return;
      throw new Error(`${error} on ${JSON.stringify(String(input).slice(0, 2000))}`, { cause: error });
    }
  });
  await fc.assert(property, {
    numRuns: runs * FACTOR,
    endOnFailure: true,
    ...(FACTOR > 1 && { seed: Date.now() }),
  });
}

/** `parse` must accept each sample, and give a value or an `InputError` for every input that is derived from them. */
export async function fuzz(
  samples: readonly (string | Uint8Array)[],
  parse: (bytes: Buffer) => unknown,
  { tokens = [] as readonly string[], runs = 300 } = {},
) {
  for (const sample of samples) await parse(Buffer.from(sample));
  await survives(
    fc.oneof({ weight: 4, arbitrary: mutated(samples, tokens) }, { weight: 1, arbitrary: generated(tokens) }),
    parse,
    runs,
  );
}
