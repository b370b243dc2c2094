/** Generates the manual's two pages of reference: the exports from their doc comments, and the options from their declarations. */
import { readFileSync } from "node:fs";
import type { Option, OptionTable } from "../data/options/option.js";
import { describeDefault, usageOf } from "../scripts/flags/declared.js";

export interface Declaration {
  name: string;
  comment: string;
  code: string;
}

const COMMENTED =
  /(?:^\/\*\*((?:(?!\*\/)[\s\S])*)\*\/\n)?^export (?:declare )?(?:abstract )?\w+ (\w+).*\n(?:[ }].*\n)*/gm;
const typesOf = (path: string): string =>
  readFileSync(new URL(`../dist/${path}.d.ts`, import.meta.url), "utf8");

function declarationIn(path: string, name: string): Declaration {
  const types = typesOf(path);
  const [text = "", comment = ""] = [...types.matchAll(COMMENTED)].find((match) => match[2] === name) ?? [];
  // A function that is wrapped in checks has its comment where it is written.
  const module = /^export declare const \w+: typeof (\w+)\./.exec(text)?.[1];
  const source = module && new RegExp(`^import \\* as ${module} from "(.*)\\.js"`, "m").exec(types)?.[1];
  if (source) return declarationIn(`${path}/../${source}`, name);
  return {
    name,
    comment: comment.replace(/\s*\n\s*\*? ?/g, " ").trim(),
    code: text
      .replace(/^[\s\S]*?^export (declare )?/m, "")
      .replace(/^ +(private |#private).*\n/gm, "")
      .replaceAll("    ", "  "),
  };
}

/** The exports of an entry of the build. */
export function declarationsOf(entry: string): Declaration[] {
  return [...typesOf(entry).matchAll(/^export (?:type )?\{(.*)\} from "(.*)\.js"/gm)].flatMap(
    ([, list, path]) => [...list.matchAll(/(\w+)(?:,| $)/g)].map(([, name]) => declarationIn(path, name)),
  );
}

const GENERATED = "This page is generated; [Contributing](../CONTRIBUTING.md) says how.";

export function apiReference(): string {
  const inNode = declarationsOf("index");
  const inBrowser = declarationsOf("browser");
  const own = inBrowser.filter(({ code }) => !inNode.some((other) => other.code === code));
  const describe = (declarations: Declaration[]): string[] =>
    declarations
      .toSorted((a, b) => a.name.localeCompare(b.name, "en"))
      .map(({ name, comment, code }) => `### \`${name}\`\n\n${comment}\n\n\`\`\`typescript\n${code}\`\`\``);
  const isValue = ({ code }: Declaration): boolean => /^(function|class|const)/.test(code);
  return `${[
    "# API reference",
    `Every export of \`stemma\`. [The API](api.md) introduces them, and [Options](options.md) lists the members of each \`Options<…>\`.\n${GENERATED}`,
    "## Functions and classes",
    ...describe(inNode.filter(isValue)),
    "## Types",
    ...describe(inNode.filter((declaration) => !isValue(declaration))),
    "## `stemma/browser`",
    `It has ${inBrowser.flatMap((one) => (own.includes(one) ? [] : `\`${one.name}\``)).join(", ")}, and these:`,
    ...describe(own),
  ].join("\n\n")}\n`;
}

function rowOf([name, declared]: [string, Option]): string {
  const item = declared.type === "list" ? declared.item : declared;
  const choices =
    item.type === "choice" ? `: ${item.choices.map((choice) => `\`${choice}\``).join(", ")}` : "";
  const cells = [
    `\`${usageOf(name, declared)}\``,
    declared.description + choices,
    describeDefault(declared) ?? "",
  ];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
}

export function optionReference(commands: Record<string, OptionTable | [string, OptionTable][]>): string {
  const tableOf = (table: OptionTable): string =>
    ["| Option | Effect | Default |", "| --- | --- | --- |", ...Object.entries(table).map(rowOf)].join("\n");
  return `${[
    "# Options",
    `A program and an experiment's spec write them in camel case: \`--learning-rate 0.01\` is \`learningRate: 0.01\`.\n${GENERATED}`,
    ...Object.entries(commands).flatMap(([command, groups]) => [
      `## ${command}`,
      ...(Array.isArray(groups)
        ? groups.flatMap(([title, table]) => [`### ${title}`, tableOf(table)])
        : [tableOf(groups)]),
    ]),
  ].join("\n\n")}\n`;
}
