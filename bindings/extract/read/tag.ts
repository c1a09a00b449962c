import { REASONING_KEYS, type Vocabulary } from "../schema/names.ts";
import { type Budget, COSTS } from "./limits.ts";

/** What the tags that can close each other have in common. */
export class Name {
  readonly key: string;
  /** The key without a prefix. */
  readonly word: string;
  /** Whether the schema names it, at any level. */
  readonly isKnown: boolean;
  readonly isReasoning: boolean;
  /** The start tags that no end tag has been paired with yet. */
  readonly unpaired: Tag[] = [];
  last: Tag | undefined = undefined;
  lastEnd: Tag | undefined = undefined;

  constructor(key: string, word: string, isKnown: boolean) {
    this.key = key;
    this.word = word;
    this.isKnown = isKnown;
    this.isReasoning = REASONING_KEYS.includes(word);
  }
}

/** The names in one reply. */
export class Names {
  readonly vocabulary: Vocabulary;
  readonly #byWritten = new Map<string, Name>();
  readonly #byKey = new Map<string, Name>();
  readonly #budget: Budget;

  constructor(vocabulary: Vocabulary, budget: Budget) {
    this.#budget = budget;
    this.vocabulary = vocabulary;
  }

  get(written: string): Name {
    return this.#byWritten.get(written) ?? this.#add(written);
  }

  #add(written: string): Name {
    this.#budget.spend(COSTS.name);
    const { key, word, isKnown } = this.vocabulary.spell(written);
    const name = this.#byKey.get(key) ?? new Name(key, word, isKnown);
    this.#byKey.set(key, name);
    this.#byWritten.set(written, name);
    return name;
  }
}

/** Something that is written like a tag. Whether it is markup depends on where it stands. */
export class Tag {
  kind: "start" | "end" | "empty";
  readonly name: Name;
  /** The name as it is written. */
  readonly written: string;
  start: number;
  end: number;
  /** Its place among the reply's tags. */
  index = 0;
  /** Those of a tag that the schema does not name are read only if it turns out to be markup. */
  attributes: ReadonlyMap<string, string> | "unread" | undefined = undefined;
  /** What is wrong with the way it is written. */
  flaw: string | undefined = undefined;
  /** It follows an opening quote mark, as at the start of a string in code. */
  followsQuote = false;
  /** It is a whole string or code span, as in `'</code>'`. Such a tag is never markup. */
  isQuoted = false;
  /** It stands in a sentence like a word, as in "the <answer> tag". */
  isMentioned = false;
  /** The tag that balances it, counting only tags of its name. */
  partner: Tag | undefined = undefined;
  /** For a start tag, its partner, or else the end tag that it would have if those only mentioned were not counted. */
  closer: Tag | undefined = undefined;
  /** For a start tag that is only mentioned, the nearest unpaired one before it that is not. */
  enclosing: Tag | undefined = undefined;
  nextOfName: Tag | undefined = undefined;
  /** Where the first character after it stands that is not white space, or -1 if there is none before the next tag. */
  textAt = -1;

  constructor(kind: Tag["kind"], name: Name, written: string, start: number, end: number) {
    this.kind = kind;
    this.name = name;
    this.written = written;
    this.start = start;
    this.end = end;
  }
}
