import { InputError } from "../../data/errors/errors.js";
import { type FindFault, findGeneralFault } from "../../data/files/hub/content.js";
import { WEIGHT_FILES } from "./files.js";
import { checkWeights } from "./weights.js";

/** A mirror may give no checksums, so each file of an encoder is also checked against its format. */
export const findFault: FindFault = async (path, file) => {
  const fault = await findGeneralFault(path, file);
  if (fault || !WEIGHT_FILES.includes(file)) return fault;
  try {
    checkWeights(path, file);
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const message = error.faults[0]?.message ?? error.message;
    return `cannot be read as weights (${message.replace("these weights cannot be used: ", "")})`;
  }
};
