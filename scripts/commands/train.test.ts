import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { formatSentence, train } from "../../index.js";
import { STEMMA, scratchFolder, stemma } from "../../testing/command-line.js";
import { examplePath, examples } from "../../testing/examples.js";

const folder = scratchFolder();
const at = (name) => join(folder, name);
const treebank = readFileSync(examplePath("train"), "utf8");

function trained(args, input = treebank) {
  const { status, stderr } = stemma(["train", "-o", at("model"), "--epochs", "2", ...args], input);
  expect(status, stderr).toBe(0);
  return readFileSync(at("model")).toString("base64");
}

describe("stemma train", () => {
  it("tells of each epoch on standard error, and makes a model that info describes", () => {
    const run = stemma([
      "train",
      examplePath("train"),
      "--dev",
      examplePath("dev"),
      "-o",
      at("en.stemma"),
      "--epochs",
      "3",
    ]);
    expect([run.status, run.stdout]).toEqual([0, ""]);
    expect(run.stderr).toMatch(/100 sentences, 787 words.*\nepoch 1\/3: dev UAS [\d.]+, LAS/);
    expect(stemma(["info", at("en.stemma")]).stdout).toMatch(/Training data +100 sentences, 787 words/);
    const { dev } = JSON.parse(stemma(["info", at("en.stemma"), "--json"]).stdout);
    const parsed = stemma(["parse", "-m", at("en.stemma"), examplePath("dev")]).stdout;
    expect(
      JSON.parse(stemma(["eval", examplePath("dev"), "-", "--json"], parsed).stdout).metrics.LAS.f1,
    ).toBeCloseTo(dev.las);
  });

  it("makes the same model from a messy file as from the clean one", () => {
    const messy = `\uFEFF${treebank.trimEnd().replaceAll("\n\n", "\n\t\t\n\n").replaceAll("\n", " \r\n")}`;
    expect(trained([], gzipSync(Buffer.from(messy, "utf16le")))).toBe(trained([]));
  });

  it("makes the same model on any number of threads", { tags: ["slow"] }, () => {
    const preset = ["--preset", "accurate", "--dev", examplePath("dev")];
    expect(trained([...preset, "--threads", "3"])).toBe(trained(preset));
  });

  it.each(["wasm", "onnxruntime"])(
    "makes the same network on any number of threads, on %s",
    { tags: ["slow"] },
    (backend) => {
      const network = [
        "--hidden",
        "16",
        "--batch-size",
        "1500",
        "--backend",
        backend,
        "--dev",
        examplePath("dev"),
      ];
      expect(trained([...network, "--threads", "3"])).toBe(trained([...network, "--threads", "1"]));
      expect(stemma(["info", at("model")]).stdout).toMatch(
        new RegExp(`neural, BiLSTM 3 × 16.* weights; trained on ${backend}`),
      );
      const parse = (threads) =>
        stemma(["parse", "-m", at("model"), "--confidence", "--threads", threads], treebank.repeat(12));
      expect(parse("2")).toEqual({ status: 0, stderr: "", stdout: parse("1").stdout });
    },
  );

  it("trains on an installed TensorFlow only when asked to", { tags: ["slow"] }, () => {
    const standIn = fileURLToPath(new URL("../../testing/tfjs-node.cjs", import.meta.url));
    mkdirSync(at("packages/@tensorflow"), { recursive: true });
    symlinkSync(standIn, at("packages/@tensorflow/tfjs-node.js"));
    const backendOf = (...flags) => {
      const args = [
        "train",
        examplePath("dev"),
        "--hidden",
        "8",
        "--epochs",
        "1",
        "--threads",
        "2",
        ...flags,
      ];
      const env = { ...process.env, NODE_PATH: at("packages") };
      execFileSync(process.execPath, [STEMMA, ...args, "-o", at("model")], { env, stdio: "pipe" });
      return /trained on (\w+)/.exec(stemma(["info", at("model")]).stdout)[1];
    };
    expect([backendOf(), backendOf("--backend", "tensorflow")]).toEqual(["onnxruntime", "tensorflow"]);
  });

  it("makes the same parser from the features that info prints", { tags: ["slow"] }, () => {
    const parse = () => stemma(["parse", "-m", at("model"), "--confidence", examplePath("test")]).stdout;
    trained([]);
    const expected = parse();
    writeFileSync(at("own.features"), stemma(["info", at("model"), "--features"]).stdout);
    trained(["--features", at("own.features")]);
    expect(parse()).toBe(expected);
  });

  it("makes the model that the library makes, from a list of targets or from another model", async () => {
    const parsesLike = (model) =>
      expect(stemma(["parse", "-m", at("model"), "--confidence", examplePath("test")]).stdout).toBe(
        examples("test")
          .map((sentence) => formatSentence(model.parse(sentence, { confidence: true })))
          .join(""),
      );
    writeFileSync(at("targets"), "DET det\n");
    trained(["--function-head", "--targets", at("targets")]);
    const targets = [{ upos: "DET", deprel: "det" }];
    const from = await train(examples("train"), { epochs: 2, functionHead: true, targets });
    parsesLike(from);

    renameSync(at("model"), at("first"));
    trained(["--from", at("first")], readFileSync(examplePath("dev"), "utf8"));
    parsesLike(await train(examples("dev"), { epochs: 2, from }));
  });

  it("lists the faults of training and dev data before it starts, and skips them on request", () => {
    writeFileSync(at("dev.conllu"), `1 a a X _ _ 0 root _ _\n\n${treebank}`);
    const args = ["train", "--dev", at("dev.conllu"), "-o", at("skipped"), "--epochs", "1"];
    const input = `1\ta\ta\tX\t_\t_\t1\troot\t_\t_\n\n${treebank}`;
    const refused = stemma(args, input);
    expect(refused.status).toBe(1);
    expect(refused.stderr).toMatch(
      /^error: standard input:1: .*cycle.*\n.*dev.conllu:1: spaces.*\n.*--skip-invalid/,
    );
    expect(stemma([...args, "--skip-invalid"], input).stderr).toContain("skipped 2 invalid sentences");
  });

  it.each([
    [["-o", "m", "--beam", "0"], 2, "--beam"],
    [["-o", "m", "--parser", "graph", "--system", "covington"], 2, "--system"],
    [[], 2, "--output"],
    [["-o", at("no/such/model")], 1, "no such file or folder"],
    [["-o", "m", "--features", "thesis"], 1, "thesis-default"],
  ])("refuses %j", (args, status, cause) => {
    expect(stemma(["train", ...args], treebank)).toMatchObject({
      status,
      stderr: expect.stringContaining(cause),
    });
  });

  it("will not write over its own treebank", () => {
    writeFileSync(at("own.conllu"), treebank);
    expect(stemma(["train", at("own.conllu"), "-o", at("own.conllu")]).status).toBe(2);
    expect(readFileSync(at("own.conllu"), "utf8")).toBe(treebank);
  });
});

describe.skipIf(process.platform === "win32")("an interrupted stemma train", () => {
  it.each(["SIGINT", "SIGKILL"])(
    "spares the old model on %s, and resumes to the same bytes",
    { tags: ["slow"] },
    async (signal) => {
      const output = join(folder, signal);
      const args = ["train", examplePath("train"), "--epochs", "300", "-o"];
      writeFileSync(output, "old");
      const child = spawn(process.execPath, [STEMMA, ...args, output]);
      child.stderr.on("data", () => existsSync(`${output}.checkpoint/parser-0.state`) && child.kill(signal));
      expect((await once(child, "close"))[1]).toBe(signal);
      expect(readFileSync(output, "utf8")).toBe("old");

      expect(stemma([...args, output]).stderr).toContain("resuming after epoch");
      stemma([...args, at("unbroken")]);
      expect(readFileSync(output).equals(readFileSync(at("unbroken")))).toBe(true);
      expect(readdirSync(folder).filter((name) => name.includes(signal))).toEqual([signal]);
    },
  );

  it("spares the old model when there is no room for the new one", () => {
    writeFileSync(at("cramped"), "old");
    const command = [process.execPath, STEMMA, "train", examplePath("train"), "-o", at("cramped")];
    const run = spawnSync("sh", ["-c", 'ulimit -f 8; exec "$@"', "sh", ...command], { encoding: "utf8" });
    expect(run.status).toBe(1);
    expect(run.stderr).toMatch(/error: .*cramped: cannot write: .*\n$/);
    expect(readFileSync(at("cramped"), "utf8")).toBe("old");
    expect(readdirSync(folder).filter((name) => name.includes("cramped"))).toEqual(["cramped"]);
  });
});
