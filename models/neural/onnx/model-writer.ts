/** Writes ONNX models. The field numbers are those of `onnx.proto`. */
import { PbfWriter } from "pbf";
import type { Port } from "../graph.js";

const IR_VERSION = 8;
export const OPSET = 17;

export const ELEMENT_TYPES = { float32: 1, uint8: 2, int8: 3, int32: 6, int64: 7 } as const;

type Attribute = number | readonly number[] | string | { float: number };
type Values = Float32Array | Uint8Array | Int8Array | BigInt64Array;

/** A protobuf field. A number is written as an integer, and a list as a message. */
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

function valueInfoProto({ name, type, shape }: Port): Field[] {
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

function elementTypeOf(values: Values): number {
  if (values instanceof Float32Array) return ELEMENT_TYPES.float32;
  if (values instanceof Uint8Array) return ELEMENT_TYPES.uint8;
  return values instanceof Int8Array ? ELEMENT_TYPES.int8 : ELEMENT_TYPES.int64;
}

/** Builds an ONNX model. Its methods take and return the names of values. */
export class ModelWriter {
  private readonly graph: Field[];
  private readonly opsets = new Map([["", OPSET]]);
  private count = 0;

  constructor(name: string) {
    this.graph = [[2, name]];
  }

  input(port: Port): string {
    this.graph.push([11, valueInfoProto(port)]);
    return port.name;
  }

  output(port: Port, value: string): void {
    this.node("Identity", [value], {}, port.name);
    this.graph.push([12, valueInfoProto(port)]);
  }

  readonly constant = (
    values: Values,
    shape: readonly number[],
    name = `constant${this.count++}`,
  ): string => {
    const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    this.graph.push([5, [...repeated(1, shape), [2, elementTypeOf(values)], [8, name], [9, bytes]]]);
    return name;
  };

  /** Adds a constant scalar or vector of integers. */
  readonly integers = (values: number | readonly number[]): string =>
    this.constant(
      BigInt64Array.from([values].flat(), BigInt),
      typeof values === "number" ? [] : [values.length],
    );

  /** Adds a node. An operator outside the standard has its domain before it, as in `com.microsoft.Gelu`. */
  readonly node = (
    operator: string,
    inputs: readonly string[],
    attributes: Record<string, Attribute> = {},
    name = `${operator}${this.count++}`,
  ): string => {
    const protos = repeated(5, Object.entries(attributes).map(attributeProto));
    const [, domain, type] = /^(?:(.*)\.)?(.*)$/.exec(operator) as string[];
    if (domain) this.opsets.set(domain, 1);
    const fields: Field[] = [
      [2, name],
      [3, name],
      [4, type],
      ...protos,
      ...repeated(7, domain ? [domain] : []),
    ];
    this.graph.push([1, [...repeated(1, inputs), ...fields]]);
    return name;
  };

  toBytes(): Uint8Array {
    const writer = new PbfWriter();
    const model: Field[] = [
      [1, IR_VERSION],
      [2, "stemma"],
      [7, this.graph],
      ...[...this.opsets].map(
        ([domain, version]): Field => [8, [...repeated(1, domain ? [domain] : []), [2, version]]],
      ),
    ];
    writeFields(model, writer);
    return writer.finish();
  }
}
