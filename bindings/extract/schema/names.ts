// How the names in a schema are matched with the names that a model writes.

const IGNORED_IN_NAMES = /[-_ ]/g;

/** What all the spellings of a name share: `file_path`, `filePath` and `File-Path` have the same key. */
export function keyOf(name: string): string {
  return name.toLowerCase().replace(IGNORED_IN_NAMES, "");
}

/** What stands before the names of some models' tags: `minimax:`, `seed:`, or DeepSeek's `｜DSML｜`. */
const PREFIX = /^(?:[a-z][\w.]*:|[｜|]+DSML[｜|]+ ?)/i;

/** The key of a name without its prefix. */
export const wordOf = (written: string): string => keyOf(written.replace(PREFIX, ""));

export const REASONING_KEYS: readonly string[] = ["think", "thinking", "reasoning"];

/** The tags that mark an item in any list. */
export const ITEM_KEYS: readonly string[] = ["item", "li"];

const SINGULAR_ENDINGS: readonly (readonly [RegExp, string])[] = [
  [/(child)ren$/i, "$1"],
  [/(p)eople$/i, "$1erson"],
  [/(criteri)a$/i, "$1on"],
  [/(?<=.)[-_]?list$/i, ""],
  [/(?<=..)(?<!mov|cook)ies$/i, "y"],
  [/(?<=ss|sh|ch|x|tus|ias)(?<!cach)es$/i, ""],
  [/(?<=[^siu])s$/i, ""],
];

/** The usual singular of an English plural. Any other name has none. */
export function singularOf(name: string): string | undefined {
  const rule = SINGULAR_ENDINGS.find(([ending]) => ending.test(name));
  return rule && name.replace(rule[0], rule[1]);
}

/** The keys of the tags that can stand for one item of the list with this name. A plain `s` can always be dropped. */
export function singularKeysOf(name: string): string[] {
  const singular = singularOf(name);
  return singular === undefined
    ? []
    : [...new Set([singular, name.replace(/s$/i, "")].map(keyOf))].filter(differsFrom(name));
}

const differsFrom = (name: string) => (key: string) => key !== "" && key !== keyOf(name);

interface Spelling {
  /** Tags with the same key can close each other. */
  key: string;
  word: string;
  isKnown: boolean;
}

/** Replies spell a schema's tags in few ways, so that many are remembered from one reply to the next. */
const MAX_SPELLINGS = 512;

/** The keys of all the tags that are markup in a reply. */
export class Vocabulary {
  readonly keys: ReadonlySet<string>;
  /** Whether the tags of tool calls are among them, which have prefixes and forms such as `<function=f>`. */
  readonly hasCalls: boolean;
  readonly #spellings = new Map<string, Spelling>();
  #prefixes: Set<string> | undefined;

  constructor(keys: Iterable<string>, hasCalls = false) {
    this.keys = new Set(keys);
    this.hasCalls = hasCalls;
  }

  spell(written: string): Spelling {
    const known = this.#spellings.get(written);
    if (known) return known;
    // A slice of a reply would keep all of it in memory.
    const name = written.split("").join("");
    const word = wordOf(name);
    const ownKey = keyOf(name.replaceAll("｜", "|"));
    const isKnown = this.keys.has(ownKey) || (this.hasCalls && this.keys.has(word));
    // Models mix up the reasoning tags, so those that the schema does not name all close each other.
    const spelling = { key: !isKnown && REASONING_KEYS.includes(word) ? "<reasoning>" : ownKey, word, isKnown };
    if (isKnown && this.#spellings.size < MAX_SPELLINGS) this.#spellings.set(name, spelling);
    return spelling;
  }

  /** Whether one of the keys starts with `prefix`. */
  hasPrefix(prefix: string): boolean {
    this.#prefixes ??= new Set([...this.keys].flatMap((key) => Array.from(key, (_, at) => key.slice(0, at + 1))));
    return prefix === "" || this.#prefixes.has(prefix) || this.keys.has(prefix);
  }
}
