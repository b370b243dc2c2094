import * as fetching from "../../parser/engine/model/fetch-model.js";
import { checked } from "./checked.js";
import { LOADING } from "./portable.js";

export const loadModel = checked(fetching.loadModel, 1, LOADING);
