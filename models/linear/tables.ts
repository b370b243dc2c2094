/** A linear model has a table of weights for each section of its features. */
import { InputError } from "../../data/errors/errors.js";
import { createScorer, type Scorer } from "../kernels/weight-sums.js";
import { createTable, type TableShape, type WeightTable, weightsOf } from "../kernels/weight-table.js";
import type { Perceptron } from "./perceptron.js";

export type Tables = Record<string, WeightTable>;

/** Supplies a section's weights: stored ones for parsing, a perceptron for training. */
export type WeightSource<Weights extends Scorer> = (
  section: string,
  classes: number,
  maxFeatures: number,
) => Weights;

/** A copy of the tables that can be serialized, which WebAssembly's memory cannot. */
export type TablesCopy = Record<string, TableShape & { weights: Int8Array | Float32Array }>;

function mapValues<From, To>(record: Record<string, From>, change: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

export function storedWeights(tables: Tables): WeightSource<Scorer> {
  return (section, classes, maxFeatures) => {
    if (tables[section]?.width === classes) return createScorer(tables[section], maxFeatures);
    throw new InputError(`its weights for [${section}] do not fit its parser`);
  };
}

export function shapesOf(tables: Tables): Record<string, TableShape> {
  return mapValues(tables, ({ size, width, scale }) => ({ size, width, scale }));
}

export function tableFrom({ size, width, scale }: TableShape, weights: ArrayLike<number>): WeightTable {
  const table = { ...createTable("int8", size, width), scale };
  weightsOf(table).set(weights);
  return table;
}

export function copyTables(tables: Tables): TablesCopy {
  return mapValues(tables, (table) => {
    const { size, width, scale } = table;
    return { size, width, scale, weights: weightsOf(table).slice() };
  });
}

export function restoreTables(copy: TablesCopy): Tables {
  return mapValues(copy, (table) => tableFrom(table, table.weights));
}

/** A model in training. Its perceptrons are made as its classifiers ask for them. */
export class PerceptronSet {
  readonly perceptrons: Record<string, Perceptron> = {};
  /** The tables from the last call to `quantize`. */
  readonly tables: Tables = {};
  readonly source: WeightSource<Perceptron>;

  constructor(create: WeightSource<Perceptron>) {
    this.source = (section, classes, maxFeatures) => {
      const perceptron = create(section, classes, maxFeatures);
      this.perceptrons[section] = perceptron;
      this.tables[section] = createTable("int8", perceptron.size, classes);
      return perceptron;
    };
  }

  quantize(): Tables {
    for (const [section, table] of Object.entries(this.tables)) this.perceptrons[section].quantizeInto(table);
    return this.tables;
  }
}
