/** The option that names tiers, for files in which Stemma would choose the wrong ones. */
import { InputError, UsageError } from "../errors/errors.js";
import { flag, msg } from "../errors/message.js";
import { option } from "../options/option.js";

export const ROLES = ["id", "text", "words", "morphemes", "gloss", "pos", "translation", "speaker"] as const;
export type Role = (typeof ROLES)[number];
export type NamedTiers = Partial<Record<Role, string>>;

export const TIER_OPTIONS = {
  tiers: option.list(
    option.text(
      `which tier, marker or column of interlinear text has which role, as in words=tx,gloss=gn; the roles are ${ROLES.join(", ")}`,
      { placeholder: "role=name" },
    ),
    { defaultText: "found by their names and content" },
  ),
};

export function parseTiers(tiers: readonly string[] = []): NamedTiers {
  const named: NamedTiers = {};
  for (const tier of [tiers].flat()) {
    const [, written, name] = /^\s*(\w+)\s*=\s*\\?(.*\S)/.exec(tier) ?? [];
    const role = ROLES.find((role) => role === written);
    if (role === undefined)
      throw new UsageError(
        msg`${flag("tiers")} has "${tier}"; write a role and a name, as in gloss=ge. The roles are ${ROLES.join(", ")}`,
      );
    named[role] = name;
  }
  return named;
}

/** Throws if the user named a tier that the file lacks. */
export function checkNamedTiers(named: NamedTiers, available: readonly string[], file: string): void {
  const missing = Object.values(named).find((name) => !available.includes(name));
  if (missing === undefined) return;
  const names = [...new Set(available)].slice(0, 50).join(", ");
  throw InputError.at({ file }, msg`${flag("tiers")} names "${missing}", but this file has only: ${names}`);
}
