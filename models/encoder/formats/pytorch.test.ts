/** PyTorch 2.16 wrote the fixtures. Their tensors are views and copies of `torch.arange(24.).reshape(4, 6) / 4`. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { InputError } from "../../../data/errors/errors.js";
import { scratchFolder } from "../../../testing/command-line.js";
import { fuzz, survives } from "../../../testing/fuzz.js";
import { checkWeights, Weights } from "../weights.js";

const FORMAT = "pytorch_model.bin";
const FILES = ["zip.bin", "zip-protocol4.bin", "old.bin"];
const scratch = scratchFolder();
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const latin1 = (text) => Buffer.from(text, "latin1");
const quarters = (...numbers) => numbers.map((number) => number / 4);
const ALL = quarters(...new Array(24).keys());

function stored(bytes) {
  writeFileSync(join(scratch, FORMAT), bytes);
  return join(scratch, FORMAT);
}

function withWeights(bytes, use) {
  const weights = new Weights(stored(bytes), FORMAT);
  try {
    return use(weights);
  } finally {
    weights.close();
  }
}

/** The fixture's archive, with another pickle. */
const withPickle = (pickle) =>
  zipSync({ ...unzipSync(fixture("zip.bin")), "zip/data.pkl": pickle }, { level: 0 });

describe.each(FILES)("%s", (file) => {
  it.each([
    ["plain", [4, 6], ALL],
    ["tied", [4, 6], ALL],
    ["half", [4, 6], ALL],
    ["bfloat", [4, 6], ALL],
    ["transposed", [6, 4], [0, 1, 2, 3, 4, 5].flatMap((i) => quarters(i, i + 6, i + 12, i + 18))],
    ["sliced", [2, 2], quarters(8, 10, 14, 16)],
    ["parameter", [6], quarters(12, 13, 14, 15, 16, 17)],
  ])("has the tensor %s, whole and by rows", (name, shape, values) =>
    withWeights(fixture(file), (weights) => {
      expect([...weights.read(name, shape)]).toEqual(values);
      const rows = Array.from({ length: shape[0] }, (_, row) => [...weights.read(name, shape, row)]);
      expect(rows.flat()).toEqual(values);
    }),
  );

  it("does not read integers, or more numbers than the file has", () =>
    withWeights(fixture(file), (weights) => {
      expect(() => weights.read("ids", [1, 3])).toThrow("is I64");
      expect(() => weights.read("expanded", [4096, 4096])).toThrow("too short");
      expect(() => weights.read("plain", [4, 6], 4)).toThrow("too short");
    }));

  it("is refused wherever it is cut", () => {
    const whole = fixture(file);
    for (let length = whole.length - 1; length >= 0; length -= 7)
      expect(() => checkWeights(stored(whole.subarray(0, length)), FORMAT)).toThrow(InputError);
  });
});

it("reads the OrderedDict of Python 2, which has its entries as an argument and its strings as bytes", () => {
  const storage = "(U\x07storagectorch\nFloatStorage\nU\x010U\x03cpuK\x18tQ";
  const tensor = `ctorch._utils\n_rebuild_tensor_v2\n(${storage}\x8a\x01\x02K\x03\x85K\x01\x85\x89NtR`;
  const pickle = latin1(`\x80\x02ccollections\nOrderedDict\n]](U\x01w${tensor}ea\x85R.`);
  expect(withWeights(withPickle(pickle), (weights) => [...weights.read("w", [3])])).toEqual(
    quarters(2, 3, 4),
  );
});

it("refuses a pickle that calls anything else, and runs nothing", () => {
  const trace = join(scratch, "trace");
  const command = `touch ${trace}`;
  const pickle = latin1(`\x80\x02cposix\nsystem\nU${String.fromCharCode(command.length)}${command}\x85R.`);
  for (const bytes of [withPickle(pickle), Buffer.concat([fixture("old.bin").subarray(0, 15), pickle])])
    expect(() => checkWeights(stored(bytes), FORMAT)).toThrow("names posix.system");
  expect(existsSync(trace)).toBe(false);
});

it.each([
  ["names torch.nn.modules.linear.Linear", () => fixture("whole-module.bin")],
  ["other than named tensors", () => fixture("training-state.bin")],
  ["neither of PyTorch's formats", () => latin1('{"error": "Repository not found"}')],
  ["not one that `torch.save` wrote", () => zipSync({ "notes.txt": latin1("text") }, { level: 0 })],
  ["is compressed", () => zipSync(unzipSync(fixture("zip.bin")))],
  [
    "big-endian",
    () => zipSync({ ...unzipSync(fixture("zip.bin")), "zip/byteorder": latin1("big") }, { level: 0 }),
  ],
  [
    "lacks the numbers",
    () => zipSync({ "zip/data.pkl": unzipSync(fixture("zip.bin"))["zip/data.pkl"] }, { level: 0 }),
  ],
  ["opcode 0x69", () => withPickle(latin1("(iposix\nsystem\n."))],
  ["too long", () => withPickle(latin1(`N${"\x85".repeat(2e6)}.`))],
  // A deep nest, and a list that holds itself.
  ["other than named tensors", () => withPickle(latin1(`N${"\x85".repeat(2e5)}.`))],
  ["other than named tensors", () => withPickle(latin1("}U\x01w]q\x00h\x00as."))],
])("a file is refused with: %s", (message, bytes) =>
  expect(() => checkWeights(stored(bytes()), FORMAT)).toThrow(message),
);

function readAll(bytes) {
  withWeights(bytes, (weights) => {
    for (const name of ["plain", "transposed", "sliced", "half"].filter((name) => weights.has(name)))
      weights.read(name, weights.shapeOf(name));
  });
}

it("fuzz: any file gives tensors or an InputError", () => fuzz(FILES.map(fixture), readAll));

it("fuzz: any pickle gives tensors or an InputError", () => {
  const pickles = FILES.slice(0, 2).map((file) => Object.values(unzipSync(fixture(file)))[0]);
  return fuzz(pickles, (pickle) => readAll(withPickle(pickle)), {
    tokens: [..."()]}tRQbsueaN.", "h\x03", "K\x00"],
  });
});

it("fuzz: a file with any few bytes changed gives tensors or an InputError", () => {
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat(4000)), fc.nat(255)), { minLength: 1, maxLength: 3 });
  const files = fc.tuple(fc.constantFrom(...FILES), changes).map(([file, edits]) => {
    const bytes = fixture(file);
    for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
    return bytes;
  });
  return survives(files, readAll, 1000);
});
