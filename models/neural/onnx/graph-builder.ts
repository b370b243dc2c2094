/** Writes ONNX models. The field numbers are those of `onnx.proto`. */
import { PbfWriter } from "pbf";

const IR_VERSION = 8;
export const OPSET = 17;

export const ELEMENT_TYPES = { float32: 1, int8: 3, int32: 6, int64: 7 } as const;
export type ElementType = keyof typeof ELEMENT_TYPES;

/** A string names a dimension whose size is free. */
export type Shape = readonly (number | string)[];
type Attribute = number | readonly number[] | string | { float: number };
type Values = Float32Array | Int8Array | BigInt64Array;

/** A number is an integer, and a list is a message. */
type Field = [number: number, value: number | string | Uint8Array | { float: number } | Field[]];

function writeFields(fields: Field[], writer: PbfWriter): void {
  for (const [number, value] of fields) {
    if (typeof value === "number") writer.writeVarintField(number, value);
    else if (typeof value === "string") writer.writeStringField(number, value);
    else if (value instanceof Uint8Array) writer.writeBytesField(number, value);
    else if (Array.isArray(value)) writer.writeMessage(number, writeFields, value);
    else writer.writeFloatField(number, value.float);
  }
}

function repeated(number: number, values: readonly Field[1][]): Field[] {
  return values.map((value) => [number, value]);
}

function attributeProto([name, value]: [string, Attribute]): Field[] {
  const typed = (type: number, ...fields: Field[]): Field[] => [[1, name], ...fields, [20, type]];
  if (typeof value === "number") return typed(2, [3, value]);
  if (typeof value === "string") return typed(3, [4, value]);
  return "float" in value ? typed(1, [2, value]) : typed(7, ...repeated(8, value));
}

function valueInfoProto(name: string, type: ElementType, shape: Shape): Field[] {
  const dimensions = shape.map((size): Field[] => [[typeof size === "number" ? 1 : 2, size]]);
  const tensorType: Field[] = [
    [1, ELEMENT_TYPES[type]],
    [2, repeated(1, dimensions)],
  ];
  return [
    [1, name],
    [2, [[1, tensorType]]],
  ];
}

function elementTypeOf(values: Values): ElementType {
  if (values instanceof Float32Array) return "float32";
  return values instanceof Int8Array ? "int8" : "int64";
}

/** Methods take and return the names of values. */
export class GraphBuilder {
  private readonly graph: Field[];
  private count = 0;

  constructor(name: string) {
    this.graph = [[2, name]];
  }

  input(name: string, type: ElementType, shape: Shape): string {
    this.graph.push([11, valueInfoProto(name, type, shape)]);
    return name;
  }

  output(name: string, type: ElementType, shape: Shape, value: string): void {
    this.node("Identity", [value], {}, name);
    this.graph.push([12, valueInfoProto(name, type, shape)]);
  }

  constant(values: Values, shape: readonly number[], name = `constant${this.count++}`): string {
    const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    this.graph.push([
      5,
      [...repeated(1, shape), [2, ELEMENT_TYPES[elementTypeOf(values)]], [8, name], [9, bytes]],
    ]);
    return name;
  }

  /** A scalar, or a vector. */
  integers(values: number | readonly number[]): string {
    return this.constant(
      BigInt64Array.from([values].flat(), BigInt),
      typeof values === "number" ? [] : [values.length],
    );
  }

  node(
    operator: string,
    inputs: readonly string[],
    attributes: Record<string, Attribute> = {},
    name = `${operator}${this.count++}`,
  ): string {
    const protos = Object.entries(attributes).map(attributeProto);
    this.graph.push([
      1,
      [...repeated(1, inputs), [2, name], [3, name], [4, operator], ...repeated(5, protos)],
    ]);
    return name;
  }

  toBytes(): Uint8Array {
    const writer = new PbfWriter();
    const model: Field[] = [
      [1, IR_VERSION],
      [2, "stemma"],
      [7, this.graph],
      [8, [[2, OPSET]]],
    ];
    writeFields(model, writer);
    return writer.finish();
  }
}
