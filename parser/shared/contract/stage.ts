/** A model is a list of stages. Training, annotating and storing know a stage only through this interface. */
import type { ObjectEntries } from "valibot";
import type { MiscOf } from "../../../data/conll/guidelines/annotated-tree.js";
import type { Warn } from "../../../data/errors/warnings.js";
import type { OnDownload } from "../../../data/files/download-progress.js";
import type { OptionTable } from "../../../data/options/option.js";
import type { PassageEdges, Token } from "../../../data/text/text-reader.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { Device } from "../../../models/neural/onnx/device-names.js";
import type { Access, Attribute, AttributeHolder } from "../instance/attribute.js";
import type { Column, Instance } from "../instance/instance.js";
import type { EntryReader, EntryWriter } from "./entries.js";
import type { Manifest } from "./manifest.js";
import type { Awaitable, StateOf, Trainer, TrainingRequest } from "./trainer.js";

/**
 * One step of a model, such as its tagger or its parser. `State` is what the stage has learnt. It must be plain data,
 * so that it can be sent to a worker thread.
 */
export interface Stage<State = unknown> {
  /** The stage's name in messages and in the model's file. */
  name: string;
  /** The columns that the stage needs. The data or an earlier stage must fill them. */
  reads: readonly Column[];
  /** The columns that the stage may write. */
  writes: readonly Column[];
  /** The attributes that the stage sets, in training as in use. */
  provides?: readonly Attribute[];
  /** The attributes that the stage needs. An earlier stage must provide them. */
  requires?: readonly Attribute[];
  /** The attributes that the stage reads if an earlier stage provides them. */
  uses?: readonly Attribute[];
  /**
   * Returns the stage's trainer, or nothing if the options do not ask for this stage. Throws if they contradict each
   * other.
   */
  trainer(request: TrainingRequest<State>): Awaitable<Trainer<State> | undefined>;
  /** Returns the state to fine-tune from, if the options ask this parser to replace the earlier model's parser. */
  adopt?(options: object, earlier: ModelView): State | undefined;
  /** Sets the attributes of the model that this stage provides. It is called before any later stage trains or loads. */
  share?(state: State, model: ModelView): void;
  /** Makes the stage ready to annotate. Each thread calls it once. */
  annotator?(state: State, model: ModelView): Annotator;
  /** Writes the stage's own entries of the model's file. */
  store?(state: State, file: EntryWriter): void;
  /** Reads the state back from those entries. The earlier stages are already loaded. */
  load(file: EntryReader, model: ModelView): State;
  /** The URL of a module whose default export is this stage. Worker threads need it to load a stage that is not built in. */
  module?: string;
  /** The stage's options for training. */
  options?: OptionTable;
  /** The stage's options for parsing. */
  parseOptions?: OptionTable;
  /**
   * Throws if the stage cannot do what the parse options ask. `state` is undefined if the model lacks this stage, and
   * `written` lists the columns that the model writes.
   */
  check?(options: object, state: State | undefined, written: readonly Column[]): void;
  /** Fetches what the model's file names but does not hold. It is called before annotating, and may be called again. */
  prepare?(state: State, options: PreparationOptions): Promise<void>;
  /** The schemas of the stage's own keys in the manifest. */
  manifest?: ObjectEntries;
}

/** Where a model's pretrained encoder comes from. */
export interface PreparationOptions {
  /** The encoder's folder, or `NAME` or `NAME@REVISION` on the hub, in place of the one that the model records. The files must be the same. */
  encoder?: string;
  /** Where the encoder runs: `cpu` by default, or a GPU. A device that is missing is an error. */
  device?: Device;
  /** Called with the progress of the encoder's download. */
  onDownload?: OnDownload;
  /** Called with the reason when a download has to wait. */
  onWarning?: (message: string) => void;
  /** @internal A folder that caches the encoder's vectors, for other models that see the same sentences. */
  vectorCache?: string;
}

/** @internal Makes the tree of words that do not hold their MISC. */
export type TreeMaker = (words: readonly InputWord[], miscOf: MiscOf) => Tree;

/** A trained stage that is ready to annotate. */
export interface Annotator<Options = object> {
  /** Changes the sentences in place. No sentence is empty. */
  annotate?(batch: readonly Instance[], options: Options, warn?: Warn): void;
  /**
   * Like `annotate`, for work that must wait or is faster asynchronously. A stage that has only this cannot serve
   * `Model.parse`.
   */
  annotateAsync?(batch: readonly Instance[], options: Options, warn?: Warn): Promise<void>;
  /** The preferred size of a batch, in words. */
  batchWords?: number;
  /** @internal How many of the sentences before a batch the stage looks at. */
  contextSentences?: number;
  /**
   * Overrides the stage's `reads`: the columns that it learnt to rely on, each with the share of training words that
   * filled it.
   */
  reads?: Record<string, number>;
  /** Overrides the stage's `writes`. */
  writes?: readonly Column[];
  /** The attributes of the stage's `uses` that this trained stage cannot do without. */
  requires?: readonly Attribute[];
  /** @internal Whether `annotate` leaves a sentence unchanged when this holds for all its forms. */
  ignores?(form: string): boolean;
  /** @internal Returns the function that makes the tree, if with these options `annotate` writes nothing else. */
  treeMaker?(options: Options): TreeMaker | undefined;
  /** Splits a passage into sentences of tokens. Only a tokenizer has it. Without `edges`, the passage is one sentence. */
  segment?(passage: string, edges?: PassageEdges, options?: Options): Token[][];
}

/** What a stage sees of the rest of its model. `Info` has the keys of the manifest that it reads. */
export interface ModelView<Info = object> extends AttributeHolder {
  info: Manifest & Info;
  /** @deprecated Declare an attribute instead. This returns undefined if the model lacks that stage. */
  stateOf: StateOf;
  /** The module that runs ONNX graphs, if the user gave one. */
  onnxruntime?: object;
}

export function accessOf({ name, provides = [], requires = [], uses = [] }: Stage): Access {
  const namesOf = (attributes: readonly Attribute[]): string[] => attributes.map(({ name }) => name);
  return { stage: name, readable: namesOf([...provides, ...requires, ...uses]), writable: namesOf(provides) };
}

/** Defers building a value that is slow to build and that some input does not need. */
export function onFirstUse<Value>(create: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= create();
    return value;
  };
}
