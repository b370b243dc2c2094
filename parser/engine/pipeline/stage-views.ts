/** What each stage sees of its model. */
import type { Manifest } from "../../shared/contract/manifest.js";
import { accessOf, type ModelView, type Stage } from "../../shared/contract/stage.js";
import type { StateOf } from "../../shared/contract/trainer.js";
import { AttributeMap } from "../../shared/instance/attribute.js";

/** A model as plain data. A worker that receives it shares the weights. */
export interface ModelContent<Info = object> {
  info: Manifest & Info;
  /** The state of each of the model's stages, by name and in their order. */
  states: Map<string, unknown>;
}

export function stateLookup({ states }: ModelContent): StateOf {
  return <State>({ name }: { name: string }) => states.get(name) as State;
}

/** Makes the views of a model's stages, in their order. A stage sees the attributes of those before it, and of no later one. */
export class StageViews<Info extends object = object> {
  private readonly content: ModelContent<Info>;
  private readonly onnxruntime: object | undefined;
  private attributes: AttributeMap | undefined;

  constructor(content: ModelContent<Info>, onnxruntime?: object) {
    this.content = content;
    this.onnxruntime = onnxruntime;
  }

  next(stage: Stage): ModelView<Info> {
    const { content, onnxruntime } = this;
    this.attributes = new AttributeMap(accessOf(stage), this.attributes);
    return { info: content.info, onnxruntime, attributes: this.attributes, stateOf: stateLookup(content) };
  }
}
