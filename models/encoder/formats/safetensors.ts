/** Lists the tensors of a safetensors file. */
import * as v from "valibot";
import {
  COUNT,
  MAX_INDEX_BYTES,
  rowMajorStrides,
  type TensorIndex,
  type WeightsFile,
} from "./weights-file.js";

const TENSOR = v.object({
  dtype: v.string(),
  shape: v.pipe(v.array(COUNT), v.maxLength(16)),
  data_offsets: v.tuple([COUNT, COUNT]),
});
const HEADER = v.pipe(
  v.string(),
  v.parseJson(),
  v.objectWithRest({ __metadata__: v.optional(v.unknown()) }, TENSOR),
);

export function indexSafetensors(file: WeightsFile): TensorIndex {
  const length = Number(file.bytes(0, 8).readBigUInt64LE());
  const header = v.safeParse(HEADER, length <= MAX_INDEX_BYTES && file.bytes(8, length).toString());
  if (!header.success) throw file.damaged("the file is not in the safetensors format");
  const { __metadata__: _, ...tensors } = header.output;
  return new Map(
    Object.entries(tensors).map(([name, { dtype, shape, data_offsets: offsets }]) => {
      const [start, end] = offsets.map((offset) => 8 + length + offset);
      file.checkRange(start, end - start);
      return [name, { dtype, shape, strides: rowMajorStrides(shape), start, end }];
    }),
  );
}
