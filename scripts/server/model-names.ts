/** Finds the model that a request names, by UDPipe's rules. */
import { UsageError } from "../../data/errors/errors.js";
import type { Model } from "../../parser/engine/model/model.js";
import { isMultilingual } from "../../parser/stages/language/options.js";

/**
 * A language's name, such as `ancient_greek` for `grc`. Intl knows both kinds of ISO 639-2 code, so `cs`, `ces` and
 * `cze` are all `czech`.
 */
function languageName(code: string): string | undefined {
  if (!/^[a-z]{2,3}$/.test(code)) return undefined;
  const name = new Intl.DisplayNames("en", { type: "language", fallback: "none" }).of(code);
  return name?.toLowerCase().replaceAll(" ", "_") ?? code;
}

/** Whether a name such as `en`, `en_ewt`, `english-ewt` or `UD_English-EWT` is of this language. */
function isOfLanguage(name: string, language: string): boolean {
  const parts = name
    .toLowerCase()
    .replace(/^ud_/, "")
    .split(/[-_. ]/);
  return languageName(parts[0]) === language || `${parts.join("_")}_`.startsWith(`${language}_`);
}

/** Finds a model by name; the first is the default. `english-ewt` is also found as `english`, and as `en` or `eng`. */
export function findModel(models: ReadonlyMap<string, Model>, wanted = ""): [string, Model] {
  const all = [...models];
  const found =
    all.find(([name]) => name === wanted || wanted === "") ??
    all.find(([name]) => name.startsWith(`${wanted}-`)) ??
    findByLanguage(all, languageName(wanted) ?? wanted);
  if (found) return found;
  throw new UsageError(`there is no model "${wanted}"; use one of ${[...models.keys()].join(", ")}`);
}

/**
 * Looks for the language in the models' names, then in the treebank that each was last trained on, then in a
 * multilingual model's languages.
 */
function findByLanguage(all: [string, Model][], language: string): [string, Model] | undefined {
  return (
    all.find(([name]) => isOfLanguage(name, language)) ??
    all.find(
      ([
        ,
        {
          content: { info },
        },
      ]) => !isMultilingual(info) && isOfLanguage(info.sources?.at(-1)?.treebank ?? "", language),
    ) ??
    all.find(([, { content }]) => content.info.languages?.some((code) => languageName(code) === language))
  );
}
