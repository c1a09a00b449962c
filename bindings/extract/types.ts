import type { CommonResult, Diagnostic } from "../core/diagnostic.ts";

/** How often a tag occurs: exactly once, or once or more. */
export type TagType = "single" | "list";

/** A tag's configuration, where its type alone does not say enough. */
export interface TagConfig {
  /** How often the tag occurs. */
  type: TagType;
  /** Tags to take from directly inside this one. They become properties of the same flat result. */
  children?: ExtractConfig;
  /** The tag may be missing. Its value is then undefined. */
  optional?: boolean;
}

/** The tags to take, by name. Letter case does not matter. */
export type ExtractConfig = { readonly [tag: string]: TagType | TagConfig };

/** The options of `extract`. */
export interface ExtractOptions {
  /** Throw on what would be a warning. */
  strict?: boolean;
  /** Never throw on the text: take what can be had, and say in `diagnostics` and `warnings` what was wrong. */
  recover?: boolean;
  /** Set it to false to get each value's exact source. The default is true. */
  trim?: boolean;
  /** Turn `&lt;` into `<`, and so on. The default is false. */
  decodeEntities?: boolean;
  /** Tags whose content is text, such as code, HTML or a diff. It may hold any markup, even the tag's own end tag. */
  rawTags?: readonly string[];
  /** A tag that is already open, because its start tag was in the prompt. */
  startsInside?: string;
  /** A text with more start tags than this is refused. The default is 10,000,000. */
  maxTags?: number;
}

/** Any tag's value. A `single` under a `list` has one entry for each item, undefined where the item lacks it. */
export type TagValue = string | (string | undefined)[] | undefined;

/** The kinds of fault that `extract` reports. The first five are warnings, and the rest are errors. */
export type ExtractCode =
  | "UNCONFIGURED_TAG"
  | "ONE_ITEM_LIST"
  | "MISPLACED_TAG"
  | "READ_AS_TEXT"
  | "TOO_MANY_FAULTS"
  | "MISSING_TAG"
  | "REPEATED_TAG"
  | "UNCLOSED_TAG"
  | "MISMATCHED_TAG"
  | "MALFORMED_TAG"
  | "INVALID_CDATA"
  | "INVALID_COMMENT"
  | "TOO_MANY_TAGS";

interface Findings {
  /** The text outside every tag. */
  untagged: string;
  /** The message of each diagnostic, in the order found. */
  warnings: string[];
  /** Also reaches a tag that has the name of one of these properties. */
  getTagValue(name: string): TagValue;
}

interface Recovery {
  /** The tags with a value that the end of the text cut off. */
  incomplete: string[];
}

type IsList<Tag> = Tag extends "list" | { type: "list" } ? true : false;
type Absence<Tag> = Tag extends { optional: true } ? undefined : never;

/** `Absent` is undefined if the tag may be missing, and otherwise never. */
type ValueOf<Tag, UnderList, Absent> =
  | (IsList<Tag> extends infer List
      ? List extends true
        ? string[]
        : UnderList extends true
          ? (string | Absent)[]
          : string
      : never)
  | Absent;

/** Every tag at every level, as a union of `[name, value]`. */
type Entries<Config, UnderList, Absent> = {
  [Name in keyof Config & string]:
    | [Name, ValueOf<Config[Name], UnderList, Absent | Absence<Config[Name]>>]
    | (Config[Name] extends { children: infer Children }
        ? Entries<Children, UnderList extends true ? true : IsList<Config[Name]>, Absent | Absence<Config[Name]>>
        : never);
}[keyof Config & string];

type Values<Config, Absent, Reserved> = string extends keyof Config
  ? { [tag: string]: TagValue }
  : {
      [Entry in Entries<Config, false, Absent> as Entry extends [infer Name extends string, unknown]
        ? Exclude<Name, Reserved>
        : never]: Entry extends [string, infer Value] ? Value : never;
    };

/** A tag that is configured as `ok` or `diagnostics` keeps that property. */
type Common<Config> = string extends keyof Config
  ? CommonResult<Diagnostic<ExtractCode>>
  : Omit<CommonResult<Diagnostic<ExtractCode>>, keyof Values<Config, never, never>>;

/** `ok`, `diagnostics`, and one property for each configured tag at any level, typed by the configuration. */
export type ExtractResult<
  Config extends ExtractConfig = ExtractConfig,
  Recover extends boolean = false,
> = Recover extends true
  ? Common<Config> & Findings & Recovery & Values<Config, undefined, keyof (Findings & Recovery)>
  : Common<Config> & Findings & Values<Config, never, keyof Findings>;
