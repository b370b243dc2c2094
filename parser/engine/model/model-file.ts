/** Converts a model's content to and from the bytes of its file. docs/formats.md describes the layout. */
import * as v from "valibot";
import { damaged, packArchive, unpackArchive } from "../../../models/container/archive.js";
import { EntryReader, EntryWriter } from "../../shared/contract/entries.js";
import { MANIFEST } from "../../shared/contract/manifest.js";
import type { Stage } from "../../shared/contract/stage.js";
import { type ModelContent, StageViews } from "../pipeline/stage-views.js";
import { agreesWith, fromVersion1, impliedStages, toVersion1 } from "./migration.js";
import { publicInfo } from "./public-info.js";
import { declared, knownStages, type ModelInfo, stagesNamed } from "./stages.js";

const STAGE_LIST = v.object({ stages: v.optional(v.array(v.string())) });

function schemaOf(stages: readonly Stage[]): v.GenericSchema<unknown, ModelInfo> {
  return v.object({ ...MANIFEST.entries, ...declared("manifest", knownStages(stages)) });
}

/** Returns the manifest with its keys in a fixed order, whichever stage wrote them first. */
export function canonicalInfo(info: object, stages: readonly Stage[]): ModelInfo {
  return v.parse(schemaOf(stages), info);
}

export function packModel(
  { info, states }: ModelContent,
  stages: readonly Stage[],
  allowsCompression?: boolean,
): Uint8Array {
  const writer = new EntryWriter();
  for (const stage of stages) stage.store?.(states.get(stage.name), writer);
  const isVersion1 = info.formatVersion === 1;
  const described = canonicalInfo(isVersion1 ? publicInfo(info as ModelInfo) : info, stages);
  const entries = isVersion1 ? toVersion1(writer.entries) : writer.entries;
  return packArchive({ manifest: { ...described, stages: [...states.keys()] }, entries }, allowsCompression);
}

export function unpackModel(
  bytes: Uint8Array,
  file: string,
  added: readonly Stage[] = [],
): ModelContent<ModelInfo> {
  const { manifest, entries } = unpackArchive(bytes, file);
  function check<Value>(schema: v.GenericSchema<unknown, Value>): Value {
    const checked = v.safeParse(schema, manifest);
    if (checked.success) return checked.output;
    throw damaged(file, `its manifest has a bad ${v.getDotPath(checked.issues[0])}`);
  }
  const checked = check(schemaOf(added));
  // The keys keep the file's order, so that what `info` and `export` print of a model never changes.
  const info: ModelInfo = Object.assign(
    Object.fromEntries(Object.entries(manifest).filter(([key]) => key in checked)),
    checked,
  );
  if (info.formatVersion === 1) fromVersion1(info, entries);
  const { stages: names = impliedStages(info) } = check(STAGE_LIST);
  if (!agreesWith(info, names)) throw damaged(file, "its manifest lists other stages than it describes");
  const stages = stagesNamed(names, added);
  const reader = new EntryReader(entries, file);
  const content = { info, states: new Map<string, unknown>() };
  const views = new StageViews(content);
  for (const stage of stages) {
    const view = views.next(stage);
    content.states.set(stage.name, stage.load(reader, view));
    stage.share?.(content.states.get(stage.name), view);
  }
  return content;
}
