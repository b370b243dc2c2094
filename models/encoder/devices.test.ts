import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { parseConll } from "../../data/conll/reader.js";
import { formatSentence } from "../../data/conll/writer.js";
import { evaluate, train } from "../../index.js";
import { STEMMA, scratchFolder, stemma } from "../../testing/command-line.js";
import { examplePath, examples, SMALL_NETWORK } from "../../testing/examples.js";
import { writeTinyEncoder } from "../../testing/tiny-encoder.js";
import { packIntoRows } from "./runners.js";

it("packing places each sequence once, overfills no row, and leaves at most one half empty", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 40 }), { size: "medium" }), (sizes) => {
      const rows = packIntoRows(sizes, 40);
      const fills = rows.map((row) => row.reduce((sum, index) => sum + sizes[index], 0));
      expect(rows.flat().sort((a, b) => a - b)).toEqual([...sizes.keys()]);
      expect([fills.some((fill) => fill > 40), fills.filter((fill) => fill <= 20).length > 1]).toEqual([
        false,
        false,
      ]);
    }),
  );
});

describe("--device", () => {
  const folder = scratchFolder();
  const [model, many] = [join(folder, "model.stemma"), join(folder, "many.conllu")];
  const parse = (...flags) => ["parse", "-m", model, many, "--tag", ...flags];

  beforeAll(async () => {
    await train(examples("train"), {
      ...SMALL_NETWORK,
      encoder: writeTinyEncoder(join(folder, "encoder")),
      output: model,
    });
    writeFileSync(many, examples("train").map(formatSentence).join("").repeat(8));
  });

  it.skipIf(!process.env.STEMMA_WEBGPU)(
    "webgpu gives the CPU's trees, and the same with any threads",
    async () => {
      const [cpu, one, two] = [[], ["--device", "webgpu"], ["--device", "webgpu", "--threads", "2"]].map(
        (flags) => stemma(parse(...flags)),
      );
      expect([one.status, two.stdout === one.stdout], one.stderr + two.stderr).toEqual([0, true]);
      expect((await evaluate(parseConll(cpu.stdout), parseConll(one.stdout))).metrics.LAS.f1).toBeGreaterThan(
        98,
      );
    },
  );

  it.skipIf(process.platform !== "linux").each(["webgpu", "cuda", "coreml", "directml"])(
    "%s is an error where it is missing",
    (device) => {
      const env = {
        ...process.env,
        VK_DRIVER_FILES: join(folder, "none"),
        VK_ICD_FILENAMES: join(folder, "none"),
        CUDA_VISIBLE_DEVICES: "",
      };
      const { status, stdout, stderr } = spawnSync(process.execPath, [STEMMA, ...parse("--device", device)], {
        env,
        encoding: "utf8",
      });
      expect([status, stdout], stderr).toEqual([1, ""]);
      expect(stderr).toContain(`error: --device ${device} cannot be used here; it needs`);
    },
  );

  it("is refused for a model without an encoder", () => {
    expect(stemma(["parse", "-m", "en", examplePath("dev"), "--device", "webgpu"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("the model has none"),
    });
  });
});
