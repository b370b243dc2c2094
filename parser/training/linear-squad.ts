/** Fits a model's linear parsers to one treebank, and trains them side by side. */
import { parseFeatureModel } from "../../features/templates/feature-file.js";
import { columnsRead } from "../../features/templates/specialization.js";
import { runJobs } from "../jobs/run-jobs.js";
import { type LinearDesign, scopesOf } from "../linear/design.js";
import type { ChosenFeatures } from "../linear/feature-choice.js";
import type { Job } from "../linear/training-job.js";
import type { LinearMemberInfo } from "../model/manifest.js";
import { shapesOf } from "../model/model-file.js";
import { collectLabels, fitFeatures } from "./blueprints.js";
import type { Plan } from "./plan.js";
import type { Materials, Setting, Squad, Trained } from "./squad.js";

function costOfEpoch(design: LinearDesign): number {
  return design.parser === "graph" ? 3 * design.order : Math.max(1, 0.7 * design.beam);
}

export function linearSquad(
  plan: Plan["linear"],
  chosen: readonly ChosenFeatures[],
  setting: Setting,
): Squad {
  const { gold, visible, preprocessing, options, seed, threads } = setting;
  const earlier = options.from?.content;
  const earlierMembers = earlier?.info.parsers.filter((member) => "tables" in member);
  const fitted = plan.map(({ design }, i) => ({
    design,
    features: earlier?.parsers[i].features ?? fitFeatures(chosen[i].model, gold.train, visible),
    functionHeads: preprocessing.functionHeads,
  }));

  async function train({ data, checkpoint, report }: Materials): Promise<Trained> {
    const jobs = fitted.map(
      (parser, i): Job => ({
        ...data,
        blueprint: { ...parser, labels: collectLabels(parser, data.train, earlierMembers?.[i].labels) },
        epochs: plan[i].epochs,
        seed: seed + i * 0x9e3779b9,
        start: earlier?.parsers[i].tables,
        checkpoint: checkpoint(i),
      }),
    );
    const outcomes = await runJobs("parser", jobs, threads, report);
    const members = outcomes.map(
      ({ tables, epoch, dev }, i): LinearMemberInfo => ({
        ...plan[i],
        featureModel: earlierMembers?.[i].featureModel ?? chosen[i].name,
        labels: jobs[i].blueprint.labels,
        tables: shapesOf(tables),
        keptEpoch: epoch,
        dev,
      }),
    );
    return { members, parsers: outcomes.map(({ tables }, i) => ({ features: fitted[i].features, tables })) };
  }

  return {
    columns: fitted.flatMap(({ design, features }) =>
      columnsRead(parseFeatureModel(features, scopesOf(design), "the model's features")),
    ),
    costs: plan.map(({ design, epochs }) => epochs * costOfEpoch(design)),
    fingerprint: [JSON.stringify(fitted)],
    train,
  };
}
