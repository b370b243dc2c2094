import { option } from "../../../data/options/option.js";

export const CLUSTER_OPTIONS = {
  clusters: option.file("word clusters from `stemma clusters`, as features for the tagger and the parser", {
    isFixed: true,
  }),
};
