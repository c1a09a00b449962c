// Tells the HTML in a prompt from its lower-case sections. Many names, such as <summary> and <code>, can be either.

import type { Source } from "./source.ts";
import type { TagToken, Token } from "./tokens.ts";

const names = (list: string): ReadonlySet<string> => new Set(list.split(" "));

/** Elements after which nobody names a section. */
const ONLY_HTML = names(
  "blockquote br center dd del div dl dt em figcaption h1 h2 h3 h4 h5 h6 hr html iframe img ins kbd li nav ol p pre " +
    "span strong sub sup svg tbody td tfoot th thead tr tt ul",
);
const LETTERS = names("a b i q s u");
/** Elements whose names are also plain words. The first list is what is usual in Markdown. */
const MARKDOWN_WORDS = names("body code details figure head picture script small style summary table video");
const OTHER_WORDS = names(
  "article aside audio button caption footer form header input label link main mark meta option section select source " +
    "textarea title",
);
/** In HTML these have attributes and no end tag, as in <input type="text">. */
const VOID_WORDS = names("input link meta source");

/** A first child that shows its parent to be HTML. */
const TELLING_CHILDREN = new Map([
  ["details", names("summary")],
  ["figure", names("img")],
  ["head", names("meta title")],
  ["picture", names("img source")],
  ["select", names("option")],
  ["table", names("caption tbody thead tr")],
]);
/** A section may have a `lang` or a `type` too, so those count only on <script> and <style>. */
const HTML_ATTRIBUTE =
  /\s(?:charset|class|className|href|onclick|rel|src|style)=|^<(?:script|style)\s[^=]*\b(?:lang|type)=/;

export function isUsualInMarkdown(name: string): boolean {
  return ONLY_HTML.has(name) || LETTERS.has(name) || MARKDOWN_WORDS.has(name);
}

/** The first word of a name, since `<details open>` reads as a name of two words. */
const elementOf = ({ name }: TagToken): string => (name.includes(" ") ? name.slice(0, name.indexOf(" ")) : name);

function hasHtmlName(token: Token): token is TagToken {
  return token.kind !== "marker" && (isUsualInMarkdown(elementOf(token)) || OTHER_WORDS.has(elementOf(token)));
}

/** Leaves out the tags that are HTML, so that they are read as text. */
export function withoutHtml(tokens: readonly Token[], source: Source): Token[] {
  const closers = findClosers(tokens);
  const htmlClosers = new Set<TagToken | undefined>();
  let insideHtmlUntil = 0;
  return tokens.filter((tag, index) => {
    if (!hasHtmlName(tag)) return true;
    if (tag.kind === "closer") return !htmlClosers.delete(tag) && !ONLY_HTML.has(elementOf(tag));
    const closer = closers.get(tag);
    if (tag.start >= insideHtmlUntil && !looksLikeHtml(tag, closer, tokens.at(index + 1), source)) return true;
    htmlClosers.add(closer);
    if (closer && tag.kind === "opener") insideHtmlUntil = Math.max(insideHtmlUntil, closer.end);
    return false;
  });
}

function findClosers(tokens: readonly Token[]): Map<TagToken, TagToken> {
  const closers = new Map<TagToken, TagToken>();
  const open = new Map<string, TagToken[]>();
  for (const tag of tokens) {
    if (!hasHtmlName(tag) || tag.closesItself) continue;
    const sameName = open.get(elementOf(tag)) ?? [];
    open.set(elementOf(tag), sameName);
    if (tag.kind !== "closer") sameName.push(tag);
    else if (sameName.length > 0) closers.set(sameName.pop() as TagToken, tag);
  }
  return closers;
}

function looksLikeHtml(tag: TagToken, closer: TagToken | undefined, next: Token | undefined, source: Source): boolean {
  const element = elementOf(tag);
  if (ONLY_HTML.has(element) || HTML_ATTRIBUTE.test(source.text.slice(tag.start, tag.end))) return true;
  const isInline = closer !== undefined && source.lineAt(tag.start) === source.lineAt(closer.start);
  if (LETTERS.has(element)) return tag.kind === "literal" ? isInline : !source.endsLine(tag);
  if (!closer) return tag.attributes !== undefined && !tag.closesItself && VOID_WORDS.has(element);
  if (isInline && source.beginsSentence(closer)) return true;
  return next?.kind !== "marker" && next !== undefined && TELLING_CHILDREN.get(element)?.has(next.name) === true;
}
