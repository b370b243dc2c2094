/** An encoder has its weights in one of these files. The first that it has is used. */
export const WEIGHT_FILES = ["model.safetensors", "pytorch_model.bin"];
