// Reads one tag. Attributes go to the XML engine's scanner. Names are read here, because models write many that XML
// does not allow (`<|DSML|invoke>`, `<0>`, `<key points>`, `<parameter=file name>`), and because what may follow a name
// depends on whether the schema has it: a tag that it does not name must never swallow one that it does.

import { GREATER_THAN, Input, SLASH, SPACE, scanStartTag, skipMatch, WHOLE_TEXT } from "../../xml/internal.ts";
import { keyOf, wordOf } from "../schema/names.ts";
import { type Name, type Names, Tag } from "./tag.ts";

/** What a `<` turns out to begin. It is "short" if the text ends too soon to tell. */
type Scanned = Tag | "text" | "short";

/** These bounds keep scanning linear. They leave room for any name, and for a page of text in an attribute. */
const MAX_NAME_LENGTH = 128;
const MAX_TAG_LENGTH = 32_768;
const SETTINGS = { ...WHOLE_TEXT, maxAttrCount: 256 };

const NAME_CHARACTERS = Uint8Array.from({ length: 0x80 }, (_, code) => +/[\w\-.:$@|]/.test(String.fromCharCode(code)));
const MORE_WORDS = /(?: [\p{L}\p{N}_-]{1,40}){1,8}(?= ?\/?>)/uy;
/** The rest of a tag that the schema does not name, or of an end tag. It stays on its line and holds no other tag. */
const PLAIN_REST = /[ \t=][^<>\r\n]{0,256}|\s{0,16}/y;
const LABEL = /=[^<>\r\n]{0,128}/y;
const FIRST_ATTRIBUTE = /^\s{1,16}[\w-]{1,40} ?$/;
const LABELLED_WORDS = ["function", "parameter", "invoke"];

function skipName(text: string, start: number): number {
  const stop = Math.min(text.length, start + MAX_NAME_LENGTH);
  let at = start;
  for (; at < stop; at++) {
    const code = text.charCodeAt(at);
    if (code < 0x80 && NAME_CHARACTERS[code] === 0) break;
  }
  return at;
}

/** Scans what begins with the `<` at `start`. `final` says that no more text will come. */
export function scanTag(text: string, start: number, names: Names, final: boolean): Scanned {
  let at = start + 1;
  const isSpaced = text.charCodeAt(at) === SPACE;
  if (isSpaced) at++;
  const isEnd = text.charCodeAt(at) === SLASH;
  if (isEnd) at += text.charCodeAt(at + 1) === SPACE ? 2 : 1;
  let nameEnd = skipName(text, at);
  if (nameEnd >= text.length) return "short";
  if (nameEnd === at) return "text";
  if (text.charCodeAt(nameEnd) === SPACE) nameEnd = skipMoreWords(text, at, nameEnd, names);

  const written = text.slice(at, nameEnd);
  const tag = new Tag(isEnd ? "end" : "start", names.get(written), written, start, nameEnd + 1);
  const { isKnown, isReasoning } = tag.name;
  if (isSpaced) return isKnown ? scanSpacedTag(text, nameEnd, tag) : "text";
  if (text.charCodeAt(nameEnd) === GREATER_THAN) return tag;
  if (isEnd || !(isKnown || isReasoning)) return scanPlainRest(text, nameEnd, tag);
  if (text[nameEnd] === "=") return takesLabel(tag.name, names) ? scanLabel(text, nameEnd, tag) : "text";
  return scanAttributes(text, nameEnd, tag, final);
}

const takesLabel = (name: Name, names: Names): boolean =>
  names.vocabulary.hasCalls && LABELLED_WORDS.includes(name.word);

/** A name goes on after a space if the schema has the whole of it, or if only its prefix has been read. */
function skipMoreWords(text: string, start: number, end: number, { vocabulary }: Names): number {
  if (text[end - 1] === "｜" || text[end - 1] === "|") return skipName(text, end + 1);
  const longer = skipMatch(MORE_WORDS, text, end);
  return longer > end && vocabulary.keys.has(keyOf(text.slice(start, longer))) ? longer : end;
}

/** `< answer >` is also a comparison, so it counts only if it pairs up, like a tag that is mentioned. */
function scanSpacedTag(text: string, nameEnd: number, tag: Tag): Scanned {
  const bracket = text.charCodeAt(nameEnd) === SPACE ? nameEnd + 1 : nameEnd;
  if (bracket === text.length) return "short";
  tag.end = bracket + 1;
  tag.isMentioned = tag.kind === "start";
  tag.flaw = "A tag has no space after its <.";
  return text.charCodeAt(bracket) === GREATER_THAN ? tag : "text";
}

function scanPlainRest(text: string, nameEnd: number, tag: Tag): Scanned {
  const isEnd = tag.kind === "end";
  const end = !isEnd && text[nameEnd] === "/" ? nameEnd + 1 : skipMatch(PLAIN_REST, text, nameEnd);
  if (end === text.length) return "short";
  const rest = text.slice(nameEnd, end);
  if (text.charCodeAt(end) === GREATER_THAN) {
    tag.end = end + 1;
    if (!isEnd && rest.endsWith("/")) tag.kind = "empty";
    if (!isEnd && rest.includes("=")) tag.attributes = "unread";
    return tag;
  }
  if (!isEnd || !tag.name.isKnown || rest.trim() !== "" || (text[end] !== "<" && !rest.includes("\n"))) return "text";
  tag.end = nameEnd;
  tag.flaw = `The tag </${tag.written} has no >.`;
  return tag;
}

/** `<function=f>`, which stands for `<function name="f">`. Without its `>`, the label is the first word. */
function scanLabel(text: string, equals: number, tag: Tag): Scanned {
  const end = skipMatch(LABEL, text, equals);
  if (end === text.length) return "short";
  let label = text.slice(equals + 1, end);
  if (text.charCodeAt(end) === GREATER_THAN) {
    tag.end = end + 1;
    if (label.endsWith("/")) [tag.kind, label] = ["empty", label.slice(0, -1)];
  } else {
    const [written, word] = /^\s*(\S*) ?/.exec(label) as RegExpExecArray;
    label = word;
    tag.end = equals + 1 + written.length;
    tag.flaw = `The tag <${tag.written}=${label} has no >.`;
  }
  tag.attributes = new Map([["name", label.trim().replace(/^(["'])(.*)\1$/, "$2")]]);
  return tag;
}

/** Only XML minds a `<` or `&` in a value, or a character that it forbids. */
const isFlaw = ({ code }: { code: string }): boolean => code !== "INVALID_CHARACTER";

function scanAttributes(text: string, nameEnd: number, tag: Tag, final: boolean): Scanned {
  const input = new Input();
  const rest = text.slice(nameEnd, nameEnd + MAX_TAG_LENGTH);
  // The XML scanner takes any first character for the `<`, and needs a name that XML allows after it.
  const lendsName = /[a-z]/i.test(text[nameEnd - 1]);
  input.text = lendsName ? text.slice(nameEnd - 2, nameEnd + MAX_TAG_LENGTH) : `<a${rest.slice(0, SHORT_REST)}`;
  input.final = final;
  const token = scanStartTag(input, SETTINGS);
  if (token === "short") return nameEnd + input.text.length - 2 < text.length ? "text" : "short";
  // To XML, `<invoke name` at the very end is prose. Here the name is known, so it is a tag that was cut off.
  if (token === "prose") return nameEnd + rest.length === text.length && FIRST_ATTRIBUTE.test(rest) ? "short" : "text";
  tag.end = nameEnd + token.end - 2;
  if (token.selfClosing) tag.kind = "empty";
  tag.attributes = token.attributes;
  const flaw = token.faults?.find(isFlaw);
  if (!flaw) return tag;
  const source = text.slice(nameEnd, tag.end);
  if (source.includes("</")) return "text";
  tag.isMentioned = !source.includes("=");
  tag.flaw = `The start tag of <${tag.written}> is malformed. Write each attribute as name="value", and end it with >.`;
  return tag;
}

/** Where the name has to be replaced the text is copied, so less of it is taken. */
const SHORT_REST = 2048;

/** The attributes of a tag that was scanned without them. `source` is the whole tag. */
export function readAttributes(source: string, { written, name }: Tag): Tag["attributes"] {
  const tag = scanAttributes(source, 1 + written.length, new Tag("start", name, written, 0, 0), true);
  return typeof tag === "string" ? undefined : tag.attributes;
}

const UNFINISHED = /^<\/?([^\s<>/=]*(?: [^\s<>/="']*)*)(.?)/s;
const UNFINISHED_DSML = /^[｜|]+(?:D(?:S(?:M(?:L[｜|]* ?)?)?)?)?$/i;

/** Whether more text could turn `source`, which is the start of a tag, into one that the schema names. */
export function couldBeKnown(source: string, { vocabulary }: Names): boolean {
  const [, words, next] = UNFINISHED.exec(source) as RegExpExecArray;
  if (words.startsWith(" ")) return false;
  const toKey = vocabulary.hasCalls ? wordOf : keyOf;
  if (vocabulary.hasCalls && UNFINISHED_DSML.test(words)) return true;
  if (next === "" && vocabulary.hasPrefix(toKey(words))) return true;
  return vocabulary.keys.has(toKey(words.replace(/(?<![｜|]) .*/s, ""))) || vocabulary.keys.has(toKey(words));
}
