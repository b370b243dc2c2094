/** No command opens a connection or looks up a name, but for a download that it needs. Nor does onnxruntime store a device id. */
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { strToU8, zipSync } from "fflate";
import { beforeAll, describe, expect, it } from "vitest";
import { DEFAULT_RELEASE } from "../data/files/download.js";
import { train } from "../index.js";
import { STEMMA, scratchFolder, stemma } from "../testing/command-line.js";
import { examplePath, examples } from "../testing/examples.js";
import { GLOSSING_MODEL } from "../testing/glossed-languages.js";
import { canMakeNamespaces, LOCAL_SERVER, runInNamespace } from "../testing/network-namespace.js";
import { subcommandsIn } from "../testing/public-interface.js";
import { runningText } from "../testing/text.js";
import { writeTinyEncoder } from "../testing/tiny-encoder.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const [cwd, app] = [scratchFolder(), scratchFolder()];
const SILENCE = { status: 0, lookups: [], requests: [], strays: 0, homeFiles: [] };
const SMALL = "--hidden 8 --epochs 1";

/** Scripts that must leave the network alone. Where a command can use onnxruntime or workers, it does. */
const OFFLINE = [
  `stemma train trees.conllu ${SMALL} --threads 2 -o trained.stemma`,
  `stemma train trees.conllu ${SMALL} --threads 2 --encoder encoder -o encoded.stemma
   stemma parse -m encoded.stemma --threads 2 many.conllu`,
  "stemma train trees.conllu --preset accurate --tokenizer --epochs 1 --threads 2 -o linear.stemma",
  "stemma parse -m neural.stemma --threads 1 trees.conllu",
  "stemma parse -m neural.stemma --threads 2 many.conllu",
  "echo Birds sing. | stemma parse -m en | stemma show",
  "stemma distill -m neural.stemma trees.conllu --min-confidence 0 --epochs 1 -o student.stemma",
  `stemma bootstrap --from "${GLOSSING_MODEL}" --encoder encoder --trees trees.conllu --threads 2 -o bootstrapped.stemma`,
  "stemma eval trees.conllu trees.conllu",
  "stemma search 'A -> B' trees.conllu && stemma check trees.conllu && stemma split trees.conllu -o parts",
  `stemma annotate text.txt -m neural.stemma > address.txt &
   trap "kill $!" EXIT
   until grep -q http address.txt; do kill -0 $!; sleep 0.2; done
   node -e 'fetch(process.argv[1]).then(({ ok }) => process.exit(ok ? 0 : 1))' "$(cat address.txt)"`,
  `stemma serve neural.stemma --threads 2 2> served.log &
   trap "kill $!" EXIT
   until grep -q http served.log; do kill -0 $!; sleep 0.2; done
   node -e 'fetch("http://127.0.0.1:8001/process?tokenizer&tagger&parser&data=Go").then(({ ok }) => process.exit(ok ? 0 : 1))'`,
  `stemma curve trees.conllu --test trees.conllu --sizes 5,10 --seeds 1 ${SMALL} --threads 2 -o curve`,
  "stemma experiment spec.yaml --threads 2 -o results && stemma report results",
  "stemma synth --lang Eng -n 5",
  `stemma gf generate bundled -n 5 > trees.gf
   stemma gf linearize bundled --lang Eng trees.gf
   stemma gf probs bundled trees.gf
   stemma gf gf2ud bundled --lang Eng trees.gf | stemma gf ud2gf bundled --lang Eng`,
  "echo '(S (NP-SBJ (NNS Birds)) (VP (VBP sing)))' | stemma convert",
  "stemma align trees.conllu trees.conllu --encoder encoder",
  "stemma project trees.conllu trees.conllu",
  "stemma models list && stemma models fetch en && stemma models remove multi",
  "stemma info neural.stemma && stemma export neural.stemma -o exported",
  "stemma stats trees.conllu && stemma validate trees.conllu && stemma transform delex trees.conllu",
  "stemma thesaurus text.txt && stemma clusters text.txt && stemma vectors text.txt --threads 2 -o vectors.bin",
];

const ARCHIVE = `/UD_Toy-Toy/archive/refs/tags/r${DEFAULT_RELEASE}.zip`;
const DOWNLOAD = `stemma download UD_Toy-Toy --mirror ${LOCAL_SERVER}`;

/** onnxruntime first calls home about nine seconds after a session opens. */
const LINGER = "await new Promise((resolve) => setTimeout(resolve, 15_000));";
const LOADING = {
  stemma: '(await import("stemma")).loadModel("neural.stemma")',
  "stemma/browser": '(await import("stemma/browser")).loadModel(readFileSync("neural.stemma"))',
};
const PARSE = `const model = await LOADING;
  await model.parseText("Birds sing.", { onWarning: (message) => { throw new Error(message); } });
  if (!readFileSync("/proc/self/maps", "latin1").includes("libonnxruntime")) throw new Error("no onnxruntime");`;

function write(name, content) {
  mkdirSync(dirname(join(cwd, name)), { recursive: true });
  writeFileSync(join(cwd, name), content, { mode: 0o755 });
}

/** Writes `code` as a program, and gives the script that runs it on the main thread, or in a worker of its own. */
function program(name, code, mainThread) {
  const imports = 'import { existsSync, readFileSync } from "node:fs";';
  write(`${name}.mjs`, `${imports}\n${code}`);
  if (mainThread === undefined) return `node ${name}.mjs`;
  write(
    `${name}.cjs`,
    `const worker = new (require("node:worker_threads").Worker)("./${name}.mjs"); ${mainThread}`,
  );
  return `node ${name}.cjs`;
}

/** Copies the build to where it finds every dependency but onnxruntime, and gives the path of its command. */
function installWithoutRuntime() {
  for (const name of ["dist", "package.json"]) cpSync(join(root, name), join(app, name), { recursive: true });
  mkdirSync(join(app, "node_modules"));
  for (const name of readdirSync(join(root, "node_modules")))
    if (!name.startsWith("onnxruntime"))
      symlinkSync(join(root, "node_modules", name), join(app, "node_modules", name));
  return join(app, "dist/scripts/stemma.js");
}

/** Puts an installed package's tarball, from npm's cache, on the local server. It gives the paths that npm needs. */
function publish(name) {
  const { version } = JSON.parse(readFileSync(join(root, "node_modules", name, "package.json"), "utf8"));
  const tarball = `/${name}-${version}.tgz`;
  execFileSync("npm", [
    "pack",
    `${name}@${version}`,
    "--prefer-offline",
    "--no-update-notifier",
    "--silent",
    "--pack-destination",
    join(cwd, "served"),
  ]);
  const release = { name, version, dist: { tarball: LOCAL_SERVER + tarball } };
  write(
    `served/${name}`,
    JSON.stringify({ name, "dist-tags": { latest: version }, versions: { [version]: release } }),
  );
  return [`/${name}`, tarball];
}

async function expectOf(script, expected) {
  const { stderr, ...seen } = await runInNamespace(script, cwd);
  expect(seen, stderr).toEqual({ ...SILENCE, ...expected });
}

describe.skipIf(!canMakeNamespaces)("in a network namespace", { tags: ["slow"] }, () => {
  beforeAll(async () => {
    const trees = readFileSync(examplePath("dev"), "utf8");
    const network = { parser: "neural", hidden: 8, epochs: 1 };
    const spec = { sources: { a: "trees.conllu" }, tests: { a: "trees.conllu" }, parsers: { network } };
    write("bin/stemma", `#!/bin/sh\nexec node "${STEMMA}" "$@"`);
    write("trees.conllu", trees);
    write("many.conllu", trees.repeat(40));
    write("text.txt", `${runningText(examples("train"))}\n`.repeat(20));
    write("spec.yaml", JSON.stringify({ ...spec, sizes: [5], seeds: 2 }));
    write("neural.stemma", (await train(examples("dev"), { ...network, tokenizer: true })).toBytes());
    write(`served${ARCHIVE}`, zipSync({ "toy/xx_toy-ud-test.conllu": strToU8(trees) }));
    for (const folder of ["encoder", "served/org/tiny/resolve/main"]) writeTinyEncoder(join(cwd, folder));
    mkdirSync(join(cwd, "node_modules"));
    symlinkSync(root, join(cwd, "node_modules/stemma"));
    symlinkSync(join(root, "node_modules/onnxruntime-node"), join(cwd, "node_modules/onnxruntime-node"));
  });

  describe.concurrent("the controls:", () => {
    it("onnxruntime calls home and stores an id, even if a worker sets the variable in its own process.env", () => {
      const code = `process.env.ORT_DISABLE_TELEMETRY = "1";
        const { InferenceSession } = await import("onnxruntime-node");
        await InferenceSession.create(new Uint8Array(1)).catch(() => {});
        for (let waits = 0; waits < 600 && !existsSync(process.env.TMPDIR + "/looked-up"); waits++)
          await new Promise((resolve) => setTimeout(resolve, 200));`;
      return expectOf(program("control", code, ""), {
        lookups: [expect.stringMatching(/\.microsoft\.com$/)],
        homeFiles: expect.arrayContaining([expect.stringMatching(/deviceid$/)]),
      });
    });

    it.each(["tcp/192.0.2.1/443", "udp/192.0.2.1/53", "tcp/127.0.0.1/1"])(
      "an attempt on %s is counted",
      (address) =>
        expectOf(`echo > /dev/${address}`, { status: 1, strays: expect.toSatisfy((count) => count > 0) }),
    );
  });

  describe.concurrent("a program that keeps running stays silent", () => {
    it.each([
      ["on the main thread", "stemma", undefined],
      ["through the entry for browsers", "stemma/browser", undefined],
      ["in a worker, when its main thread never imports Stemma", "stemma", ""],
      [
        "in a worker, while its main thread sleeps",
        "stemma",
        "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 15_000)",
      ],
    ])("%s", (name, entry, mainThread) => {
      const script = program(
        name.replace(/\W/g, "-"),
        PARSE.replace("LOADING", LOADING[entry]) + LINGER,
        mainThread,
      );
      return expectOf(`ORT_DISABLE_TELEMETRY=0 ${script}`);
    });
  });

  it.each(OFFLINE)("%s", (script) => expectOf(script));

  it("a treebank is downloaded once, from its own host alone", async () => {
    await expectOf(`${DOWNLOAD} && ${DOWNLOAD}`, { requests: [ARCHIVE] });
    await expectOf("stemma download UD_Toy-Toy", { status: 1, lookups: ["github.com"] });
  });

  it("an encoder is asked of the hub alone, and only until it is in the cache", async () => {
    const script = `HF_ENDPOINT=${LOCAL_SERVER} stemma train trees.conllu ${SMALL} --encoder org/tiny -o hub.stemma`;
    const { requests, stderr, ...seen } = await runInNamespace(script, cwd);
    expect({ ...seen, requests: requests.filter((path) => !path.includes("/org/tiny")) }, stderr).toEqual(
      SILENCE,
    );
    await expectOf(`${script} && HF_ENDPOINT=${LOCAL_SERVER} stemma parse -m hub.stemma trees.conllu`, {
      requests,
    });
    await expectOf("stemma models fetch multi", { status: 1, lookups: ["huggingface.co"] });
  });

  it("the runtime is fetched with no other request by npm, in a project that asks for pnpm, and stays silent", async () => {
    const [command, packages] = [
      installWithoutRuntime(),
      ["onnxruntime-common", "onnxruntime-node"].map(publish),
    ];
    write("project/package.json", JSON.stringify({ devEngines: { packageManager: { name: "pnpm" } } }));
    write("project/.npmrc", `registry=${LOCAL_SERVER}`);
    const script = `cd project
      node "${command}" train ../trees.conllu ${SMALL} --threads 2 --encoder ../encoder -o model.stemma
      node "${command}" info model.stemma | grep 'trained on onnxruntime'
      node "${command}" parse -m model.stemma --threads 2 ../many.conllu`;
    const { requests, stderr, ...seen } = await runInNamespace(script, cwd);
    expect({ ...seen, requests: [...new Set(requests)] }, stderr).toEqual({
      ...SILENCE,
      requests: packages.flat(),
    });
    // The control: left to itself, npm also asks whether there is a newer npm.
    await expectOf("cd project && npm pack onnxruntime-common --force", {
      requests: expect.arrayContaining(["/npm"]),
    });
  });
});

it("every command is tried above", { tags: ["slow"] }, () => {
  function commandsBelow(path) {
    const names = subcommandsIn(stemma([...path, "--help"]).stdout);
    return names.length > 0 ? names.flatMap((name) => commandsBelow([...path, name])) : [path.join(" ")];
  }
  const commands = commandsBelow([]);
  const scripts = [...OFFLINE, DOWNLOAD].join("\n");
  expect(commands).toEqual(expect.arrayContaining(["parse", "models fetch"]));
  expect(commands.filter((command) => !new RegExp(`stemma ${command}(?!\\S)`).test(scripts))).toEqual([]);
});
