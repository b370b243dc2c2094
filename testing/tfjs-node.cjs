// Stands in for @tensorflow/tfjs-node, whose installer downloads from outside the registry. Like that package, it is
// tfjs-core with a back end named "tensorflow". Here that back end is the one in plain JavaScript.
const tf = require("@tensorflow/tfjs-core");
const { MathBackendCPU } = require("@tensorflow/tfjs-backend-cpu");

tf.registerBackend("tensorflow", () => new MathBackendCPU());
tf.copyRegisteredKernels("cpu", "tensorflow");
module.exports = tf;
