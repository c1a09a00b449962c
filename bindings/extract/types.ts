export type TagType = "single" | "list";

export interface TagConfig {
  type: TagType;
  /** Tags to take from directly inside this one. They become properties of the same flat result. */
  children?: ExtractConfig;
  /** The tag may be missing. Its value is then undefined. */
  optional?: boolean;
}

/** The tags to take, by name. Letter case does not matter. */
export type ExtractConfig = { readonly [tag: string]: TagType | TagConfig };

export interface ExtractOptions {
  /** Throw on what would be a warning. */
  strict?: boolean;
  /** Never throw on the text: take what can be had, and say in `warnings` what was wrong. */
  recover?: boolean;
  /** false gives each value's exact source. Default true. */
  trim?: boolean;
  /** Turn `&lt;` into `<`, and so on. Default false. */
  decodeEntities?: boolean;
  /** Tags whose content is text up to their end tag, such as code, HTML or a diff. */
  rawTags?: readonly string[];
  /** A tag that is already open, because its start tag was in the prompt. */
  startsInside?: string;
}

/** Any tag's value. A `single` under a `list` has one entry for each item, undefined where the item lacks it. */
export type TagValue = string | (string | undefined)[] | undefined;

interface Findings {
  /** The text outside every tag. */
  untagged: string;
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

/** One property for each configured tag, at whatever level, typed by the configuration and `recover`. */
export type ExtractResult<
  Config extends ExtractConfig = ExtractConfig,
  Recover extends boolean = false,
> = Recover extends true
  ? Findings & Recovery & Values<Config, undefined, keyof (Findings & Recovery)>
  : Findings & Values<Config, never, keyof Findings>;
