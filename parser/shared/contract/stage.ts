/** A model is a list of stages. This is all that training, annotating and storing know of one. */

import type { ObjectEntries } from "valibot";
import type { Warn } from "../../../data/errors/warnings.js";
import type { OnDownload } from "../../../data/files/download-progress.js";
import type { OptionTable } from "../../../data/options/option.js";
import type { PassageEdges, Token } from "../../../data/text/text-reader.js";
import type { Tree } from "../../../data/tree/tree.js";
import type { InputWord } from "../../../features/words/properties.js";
import type { Access, Attribute, AttributeHolder } from "../instance/attribute.js";
import type { Column, Instance } from "../instance/instance.js";
import type { EntryReader, EntryWriter } from "./entries.js";
import type { Manifest } from "./manifest.js";
import type { Awaitable, StateOf, Trainer, TrainingRequest } from "./trainer.js";

/** One step of a model, such as its tagger or its parser. `State` is what it has learnt: plain data, which a worker thread can take. */
export interface Stage<State = unknown> {
  /** Names it in messages, and in the model's file. */
  name: string;
  /** The columns that it cannot do without. The data or an earlier stage must fill them. */
  reads: readonly Column[];
  /** The columns that it may write. */
  writes: readonly Column[];
  /** The attributes that it sets, in training as in use. */
  provides?: readonly Attribute[];
  /** The attributes that it cannot do without. An earlier stage must provide them. */
  requires?: readonly Attribute[];
  /** The attributes that it reads if an earlier stage provides them. */
  uses?: readonly Attribute[];
  /** Resolves to nothing if the options do not ask for this stage. It throws if they contradict each other. */
  trainer(request: TrainingRequest<State>): Awaitable<Trainer<State> | undefined>;
  /** For a parser: the state to fine-tune from, if the options ask that it take the place of the earlier model's parser. */
  adopt?(options: object, earlier: ModelView): State | undefined;
  /** Sets the attributes of the model that this stage provides. It is called before any later stage trains or loads. */
  share?(state: State, model: ModelView): void;
  /** Makes the stage ready to annotate. Each thread calls it once. */
  annotator?(state: State, model: ModelView): Annotator;
  /** Writes its own entries of the model's file. */
  store?(state: State, file: EntryWriter): void;
  /** Reads them back. The stages before it are loaded already. */
  load(file: EntryReader, model: ModelView): State;
  /** The URL of a module that has it as its default export, from which worker threads take a stage that is not built in. */
  module?: string;
  /** Its options in training. */
  options?: OptionTable;
  /** Its options in parsing. */
  parseOptions?: OptionTable;
  /** Throws if it cannot do as those ask. `state` is undefined if the model lacks this stage; the model writes `written`. */
  check?(options: object, state: State | undefined, written: readonly Column[]): void;
  /** Fetches what the model's file names but does not hold. It is called before annotating, and perhaps again. */
  prepare?(state: State, options: PreparationOptions): Promise<void>;
  /** The schemas of its own keys in the manifest. */
  manifest?: ObjectEntries;
}

/** Where a model's pretrained encoder comes from. */
export interface PreparationOptions {
  /** The encoder's folder, or `NAME` or `NAME@REVISION` on the hub, in place of the one that the model records. The files must be the same. */
  encoder?: string;
  /** Is told how its download goes. */
  onDownload?: OnDownload;
  /** Is told why a download waits. */
  onWarning?: (message: string) => void;
  /** @internal A folder that keeps its vectors, for other models on the same sentences. */
  vectorCache?: string;
}

/** A trained stage at work. */
export interface Annotator<Options = object> {
  /** Changes the sentences in place. None is empty. */
  annotate?(batch: readonly Instance[], options: Options, warn?: Warn): void;
  /** Like `annotate`, for work that must wait or is faster so. A stage that has only this cannot serve `Model.parse`. */
  annotateAsync?(batch: readonly Instance[], options: Options, warn?: Warn): Promise<void>;
  /** How many words it would like at once. */
  batchWords?: number;
  /** In place of the stage's `reads`: the columns that it learnt to rely on, each with the share of words that filled it. */
  reads?: Record<string, number>;
  /** In place of the stage's `writes`. */
  writes?: readonly Column[];
  /** The attributes of the stage's `uses` that this trained stage cannot do without. */
  requires?: readonly Attribute[];
  /** @internal Whether `annotate` does nothing to a sentence that has only such forms. */
  ignores?(form: string): boolean;
  /** @internal What makes the tree, if with these options `annotate` writes that and nothing else. */
  treeMaker?(options: Options): ((words: readonly InputWord[]) => Tree) | undefined;
  /** A tokenizer's work. Without `edges`, the passage is one sentence. */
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

/** Wraps what is slow to build, and what some input does not need. */
export function onFirstUse<Value>(create: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= create();
    return value;
  };
}
