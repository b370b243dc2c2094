import { option } from "../../../data/options/option.js";

export const CLUSTER_OPTIONS = {
  clusters: option.file("let the tagger and parsers use word clusters", { isFixed: true }),
};
