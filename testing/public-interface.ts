/** Describes a build's public interface as lines of text, so that a removal shows as a missing line. */
import { execFile } from "node:child_process";
import { promisify } from "node:util";

export function describeExports(module: object): string[] {
  return Object.entries(module).map(([name, value]) => `${name}: ${typeof value}`);
}

/** The terms that a help page lists, each with its description on one line. */
function entriesOf(page: string): [string, string][] {
  const unwrapped = page.replace(/\n {3,}(?!--)/g, "  ");
  return [...unwrapped.matchAll(/^ {2}(\S+(?: \S+)*)(.*)$/gm)].map(([, term, text]) => [
    term,
    text.replace(/\s+/g, " "),
  ]);
}

function choicesIn(text: string): string[] {
  return /\bchoices: ((?:"[^"]*"(?:, )?)+)/.exec(text)?.[1].match(/(?<=^"|, ")[^"]*/g) ?? [];
}

function describeFlag(term: string, text: string): string[] {
  const [, short, long, value = ""] = /^(?:(-\w+), )?(-[\w-]+)(?: (\S+))?/.exec(term) ?? [];
  return [
    ...(value.startsWith("<") ? [] : [long]),
    ...(value ? [`${long} VALUE`] : []),
    ...(value.includes("...") ? [`${long} VALUE...`] : []),
    ...(short ? [`${short} = ${long}`] : []),
    ...choicesIn(text).map((choice) => `${long} ${choice}`),
  ];
}

function describeArgument(term: string, index: number): string[] {
  const name = `argument ${index + 1}`;
  return [
    name,
    term.startsWith("[") && `${name} is optional`,
    term.includes("...") && `${name} repeats`,
  ].filter((line) => line !== false);
}

export function subcommandsIn(help: string): string[] {
  return entriesOf(help.replace(/^Arguments:\n(.+\n)+/m, ""))
    .map(([term]) => term.split(" ")[0])
    .filter((name) => name !== "help" && !name.startsWith("-"));
}

/** Reads the help of a command and of all its subcommands. */
export async function describeCommands(program: string, path: string[] = []): Promise<string[]> {
  const { stdout } = await promisify(execFile)(process.execPath, [program, ...path, "--help"]);
  const positional = stdout.split("\n")[0].match(/[<[](?!options\]|command\])\S+/g) ?? [];
  const flags = entriesOf(stdout).filter(([term]) => term.startsWith("-"));
  const lines = [
    ...positional.flatMap(describeArgument),
    ...entriesOf(/^Arguments:\n(.+\n)+/m.exec(stdout)?.[0] ?? "").flatMap(([, text]) => choicesIn(text)),
    ...flags.flatMap(([term, text]) => describeFlag(term, text)),
  ];
  const described = lines.map((line) => `${["stemma", ...path].join(" ")}: ${line}`);
  for (const name of subcommandsIn(stdout))
    described.push(...(await describeCommands(program, [...path, name])));
  return described;
}

/** Every path of keys in a JSON Schema, with the types and the listed values that it takes. */
export function describeSchema(root, schema = root, path = "spec"): string[] {
  if (typeof schema !== "object") return [];
  if (schema.$ref) return describeSchema(root, root.$defs[schema.$ref.split("/").at(-1)], path);
  const types = schema.type === "number" ? ["number", "integer"] : [schema.type ?? []].flat();
  const values = schema.enum ?? ("const" in schema ? [schema.const] : []);
  return [
    ...types.map((type) => `${path}: ${type}`),
    ...values.map((value) => `${path} = ${value}`),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, part]) => [
      ...(schema.required?.includes(key) ? [] : [`${path}.${key} is optional`]),
      ...describeSchema(root, part, `${path}.${key}`),
    ]),
    ...describeSchema(root, schema.additionalProperties ?? false, `${path}.*`),
    ...describeSchema(root, schema.items ?? false, `${path}[]`),
    ...(schema.anyOf ?? schema.oneOf ?? []).flatMap((part) => describeSchema(root, part, path)),
  ];
}

/** Asks a server that has a model with a tokenizer for each route, by each method. */
export async function describeRoutes(url: string): Promise<string[]> {
  const form = "data=The+dog+barks.&tokenizer&tagger&parser";
  const lines: string[] = [];
  for (const route of ["/", "/models", "/process"]) {
    for (const method of ["GET", "HEAD", "POST", "OPTIONS"]) {
      const response = await (method === "POST"
        ? fetch(url + route, { method, body: new URLSearchParams(form) })
        : fetch(`${url}${route}?${form}`, { method }));
      const [type, body] = [response.headers.get("content-type"), await response.text()];
      lines.push(`${method} ${route}: ${response.status} ${type}`);
      if (body && type?.includes("json"))
        lines.push(...Object.keys(JSON.parse(body)).map((key) => `${method} ${route}: has ${key}`));
    }
  }
  return lines;
}
