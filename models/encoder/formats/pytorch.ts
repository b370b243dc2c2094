/** Lists the tensors of a state dictionary that `torch.save` wrote: as a ZIP archive, or in the format before PyTorch 1.6. */
import * as v from "valibot";
import { Call, Global, PersistentId, PickleReader, type Value } from "./pickle.js";
import { COUNT, MAX_INDEX_BYTES, type TensorIndex, type WeightsFile } from "./weights-file.js";
import { type ByteRange, isZip, zipEntries } from "./zip-directory.js";

/** The integer types occur in buffers such as `position_ids`, which are listed but never read. */
const STORAGE_TYPES: Record<string, { dtype: string; bytes: number }> = {
  "torch.DoubleStorage": { dtype: "F64", bytes: 8 },
  "torch.FloatStorage": { dtype: "F32", bytes: 4 },
  "torch.HalfStorage": { dtype: "F16", bytes: 2 },
  "torch.BFloat16Storage": { dtype: "BF16", bytes: 2 },
  "torch.LongStorage": { dtype: "I64", bytes: 8 },
  "torch.IntStorage": { dtype: "I32", bytes: 4 },
  "torch.ShortStorage": { dtype: "I16", bytes: 2 },
  "torch.CharStorage": { dtype: "I8", bytes: 1 },
  "torch.ByteStorage": { dtype: "U8", bytes: 1 },
  "torch.BoolStorage": { dtype: "BOOL", bytes: 1 },
};
const ORDERED_DICT = "collections.OrderedDict";
const TENSOR = "torch._utils._rebuild_tensor_v2";
const PARAMETER = "torch._utils._rebuild_parameter";
const ALLOWED = new Set([ORDERED_DICT, TENSOR, PARAMETER, ...Object.keys(STORAGE_TYPES)]);

/** The old format begins with a pickle of this number, 0x1950a86a20f9469cfc6c. */
const MAGIC_NUMBER = Buffer.from("8a0a6cfc9c46f9206aa85019", "hex");
const MAX_AXES = 16;

/** The length is checked first, since a pickle can give one long list to all its tensors. */
const AXES = v.pipe(
  v.custom<unknown[]>((list) => Array.isArray(list) && list.length <= MAX_AXES),
  v.array(COUNT),
);
/** The arguments of a tensor: its storage, its offset in that, its shape and its strides. */
const TENSOR_ARGUMENTS = v.tuple([
  v.pipe(
    v.instance(PersistentId),
    v.transform(({ id }): unknown => id),
    // The storage's kind, type, key, device and length, and a view that only PyTorch 0.4 wrote.
    v.tuple([v.literal("storage"), v.instance(Global), v.string(), v.string(), COUNT, v.nullish(v.null())]),
    v.check(([, type]) => Object.hasOwn(STORAGE_TYPES, type.name)),
  ),
  COUNT,
  AXES,
  AXES,
]);

/** A tensor is a view of a storage, which tied weights share. */
interface View {
  name: string;
  type: { dtype: string; bytes: number };
  key: string;
  offset: number;
  shape: number[];
  strides: number[];
}

const isCall = (value: Value | undefined, name: string): value is Call =>
  value instanceof Call && value.name === name;

function entriesOf(dictionary: Value): Value[] | undefined {
  if (dictionary instanceof Map) return [...dictionary];
  if (!isCall(dictionary, ORDERED_DICT)) return undefined;
  // Python 2 passes the entries to the constructor, and Python 3 assigns them.
  const [given] = dictionary.args;
  return Array.isArray(given) ? given : [...(dictionary.items ?? [])];
}

function viewsIn(dictionary: Value, file: WeightsFile): View[] {
  const refusal = (): Error =>
    file.damaged("the file holds something other than named tensors; save the model's `state_dict()` alone");
  const entries = entriesOf(dictionary);
  if (!entries) throw refusal();
  return entries.map((entry) => {
    const [name, value] = Array.isArray(entry) ? entry : [];
    const tensor = isCall(value, PARAMETER) ? value.args[0] : value;
    const parsed = v.safeParse(TENSOR_ARGUMENTS, isCall(tensor, TENSOR) && tensor.args);
    if (typeof name !== "string" || !parsed.success) throw refusal();
    const [[, type, key], offset, shape, strides] = parsed.output;
    if (shape.length !== strides.length) throw refusal();
    return { name, type: STORAGE_TYPES[type.name], key, offset, shape, strides };
  });
}

function picklesAt(file: WeightsFile, { start, end }: ByteRange): PickleReader {
  const bytes = file.bytes(start, Math.min(end - start, MAX_INDEX_BYTES));
  return new PickleReader(bytes, { allowed: ALLOWED, refusal: (cause) => file.damaged(cause) });
}

function located(
  views: View[],
  storageOf: (key: string) => ByteRange | undefined,
  file: WeightsFile,
): TensorIndex {
  return new Map(
    views.map(({ name, type: { dtype, bytes }, key, offset, shape, strides }) => {
      const storage = storageOf(key);
      if (!storage) throw file.damaged("the file lacks the numbers of a tensor");
      return [name, { dtype, shape, strides, start: storage.start + offset * bytes, end: storage.end }];
    }),
  );
}

/** The archive has one folder, with the pickle in `data.pkl` and each storage in `data/KEY`. */
function indexArchive(file: WeightsFile): TensorIndex {
  const entries = zipEntries(file);
  const [folder] = ([...entries.keys()][0] ?? "").split("/");
  const pickle = entries.get(`${folder}/data.pkl`);
  if (!pickle) throw file.damaged("the file is a ZIP archive, but not one that `torch.save` wrote");
  const order = entries.get(`${folder}/byteorder`);
  if (order && file.bytes(order.start, 3).toString() === "big")
    throw file.damaged("the file was written on a big-endian machine");
  const views = viewsIn(picklesAt(file, pickle).next(), file);
  return located(views, (key) => entries.get(`${folder}/data/${key}`), file);
}

/** Five pickles are followed by the storages, each with its length before it. The last pickle gives their order. */
function indexOldFormat(file: WeightsFile): TensorIndex {
  if (!file.bytes(0, Math.min(file.size, 32)).includes(MAGIC_NUMBER))
    throw file.damaged("the file is in neither of PyTorch's formats");
  const pickles = picklesAt(file, { start: 0, end: file.size });
  const [_magic, _version, _system, dictionary, keys] = Array.from({ length: 5 }, () => pickles.next());
  const views = viewsIn(dictionary, file);
  const types = new Map<Value, View["type"]>(views.map(({ key, type }) => [key, type]));
  const storages = new Map<Value, ByteRange>();
  let position = pickles.position;
  for (const key of Array.isArray(keys) ? keys : []) {
    const type = types.get(key);
    if (!type) throw file.damaged("the file has numbers that belong to no tensor");
    const [start, length] = [position + 8, Number(file.bytes(position, 8).readBigUInt64LE()) * type.bytes];
    file.checkRange(start, length);
    position = start + length;
    storages.set(key, { start, end: position });
  }
  return located(views, (key) => storages.get(key), file);
}

export function indexPyTorch(file: WeightsFile): TensorIndex {
  return isZip(file) ? indexArchive(file) : indexOldFormat(file);
}
