export const DEVICES = ["cpu", "webgpu", "cuda", "coreml", "directml"] as const;

/** Where a model's encoder runs. */
export type Device = (typeof DEVICES)[number];
export type Gpu = Exclude<Device, "cpu">;
