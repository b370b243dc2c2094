/**
 * Compares a released type with today's, and gives the path of each change that breaks a program. Assignability
 * would not do: it lets an optional field vanish, and forbids a result to gain a variant.
 */
import type { Model } from "../dist/index.js";
import type * as Released from "../scripts/compatibility/fixtures/0.1.0/api.js";

/** Whether the program makes the value, receives it, or only names its type. */
type Role = "argument" | "result" | "name";
type Opposite<R extends Role> = R extends "argument" ? "result" : R extends "result" ? "argument" : R;

type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type RequiredKeys<T> = { [K in keyof T]-?: object extends Pick<T, K> ? never : K }[keyof T];
type Kind<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends boolean
      ? boolean
      : T extends object
        ? object
        : T;
type At<Path extends string, Key> = Key extends string | number ? `${Path}.${Key}` : never;

export type Breaks<Old, New, R extends Role, Path extends string> =
  IsSame<Old, New> extends true
    ? never
    : // A tree's arguments are trees. The stages of `fromBytes` lie too deep for the compiler, and are those of `train`.
      Path extends `${string}.args[].args` | "Model.fromBytes(1).stages"
      ? never
      :
          | (R extends "result" ? ([Kind<New>] extends [Kind<Old>] ? never : Path) : never)
          | LostVariants<Old, New, R, Path>;

/** Each old variant needs one of today's that keeps all of it. */
type LostVariants<Old, New, R extends Role, Path extends string> = Old extends object
  ? [Extract<New, object>] extends [never]
    ? Path
    : Unmatched<EachVariant<Old, Extract<New, object>, R, Path>>
  : Old extends New
    ? never
    : R extends "result"
      ? Old extends undefined | null
        ? never
        : Path
      : Path;
type EachVariant<Old, New, R extends Role, Path extends string> = New extends unknown
  ? [InObject<Old, New, R, Path>]
  : never;
type Unmatched<Found extends [unknown]> = [Extract<Found, [never]>] extends [never] ? Found[0] : never;

type InObject<Old, New, R extends Role, Path extends string> = Old extends (
  ...args: infer OldArguments
) => infer OldResult
  ? New extends (...args: infer NewArguments) => infer NewResult
    ?
        | InArguments<OldArguments, NewArguments, Opposite<R>, Path>
        | Breaks<OldResult, NewResult, R, `${Path}()`>
    : Path
  : Old extends Promise<infer Item>
    ? New extends Promise<infer NewItem>
      ? Breaks<Item, NewItem, R, Path>
      : Path
    : Old extends AsyncIterable<infer Item>
      ? New extends AsyncIterable<infer NewItem>
        ? InCollection<Old, New, R, Path> | Breaks<Item, NewItem, R, `${Path}[]`>
        : Path
      : Old extends Iterable<infer Item>
        ? New extends Iterable<infer NewItem>
          ? InCollection<Old, New, R, Path> | Breaks<Item, NewItem, R, `${Path}[]`>
          : Path
        : Old extends Released.Model
          ? Path extends "Model"
            ? InFields<Old, New, R, Path>
            : Model extends New
              ? never
              : Path
          : InFields<Old, New, R, Path>;

type InCollection<Old, New, R extends Role, Path extends string> = [
  R extends "argument" ? Exclude<keyof New, keyof Old> : Exclude<keyof Old, keyof New>,
] extends [never]
  ? never
  : Path;

type InArguments<Old extends unknown[], New extends unknown[], R extends Role, Path extends string> =
  | {
      [I in keyof Old & `${number}`]: I extends keyof New
        ? Breaks<Old[I], New[I], R, `${Path}(${I})`>
        : `${Path}(${I})`;
    }[keyof Old & `${number}`]
  | (R extends "argument"
      ? At<Path, Exclude<RequiredKeys<Pick<New, keyof New & `${number}`>>, keyof Old>>
      : never);

type InFields<Old, New, R extends Role, Path extends string> =
  | {
      [K in keyof Old]-?: K extends keyof New ? Breaks<Old[K], New[K], R, At<Path, K>> : At<Path, K>;
    }[keyof Old]
  | (R extends "argument" ? At<Path, Exclude<RequiredKeys<New>, keyof Old>> : never);
