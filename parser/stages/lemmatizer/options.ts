import { option } from "../../../data/options/option.js";
import { NEEDS_TAGGER } from "../tagger/options.js";

export const LEMMATIZER_OPTIONS = {
  lemmatizerEpochs: option.integer("the lemmatizer's passes over the rare words", {
    default: 4,
    needs: NEEDS_TAGGER,
  }),
};
