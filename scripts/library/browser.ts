import * as fetching from "../../parser/engine/browser/fetch-model.js";
import { LOADING_OPTIONS } from "../../parser/engine/model/model.js";
import { checked } from "./checked.js";

export const loadModel = checked(fetching.loadModel, 1, LOADING_OPTIONS);
