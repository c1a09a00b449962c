// A plain tokenizer and stack reader for DSEL, written from docs/language.md and sharing no code with the library.

const isSpace = (character) => /[\s\u0085]/.test(character);
const isBare = (character) => character !== undefined && !isSpace(character) && !"()`".includes(character);

export function referenceTokens(text) {
  const tokens = [];
  for (let at = 0; at < text.length; ) {
    const start = at;
    let kind = "label";
    let label;
    let faults = [];
    if (isSpace(text[at])) {
      at++;
      continue;
    }
    if ("()".includes(text[at])) kind = text[at++];
    else if (text[at] === ";") {
      kind = "comment";
      while (at < text.length && !"\r\n".includes(text[at])) at++;
    } else if (text.startsWith("```", at)) {
      kind = "fence";
      while (text[at] === "`") at++;
      while (isBare(text[at])) at++;
      faults = [["CODE_FENCE", start]];
    } else if (text[at] === "`") ({ end: at, label, faults } = readBackticked(text, start));
    else {
      while (isBare(text[at])) at++;
      label = text.slice(start, at);
      if (label === "->" || label === "id->") kind = label;
    }
    tokens.push({ kind, start, end: at, label, faults });
  }
  return tokens;
}

function readBackticked(text, start) {
  let at = start + 1;
  while (at < text.length && text[at] !== "`" && !/^[\r\n][\s\u0085]*\(/.test(text.slice(at))) {
    at += text[at] === "\\" && at + 1 < text.length && !isSpace(text[at + 1]) ? 2 : 1;
  }
  const isClosed = text[at] === "`";
  const inside = isClosed ? text.slice(start + 1, at) : text.slice(start + 1, at).replace(/[\s\u0085]+$/, "");
  const faults = isClosed ? [] : [["UNTERMINATED_LABEL", start]];
  let label = "";
  for (let index = 0; index < inside.length; ) {
    const rest = inside.slice(index);
    const simple = rest[0] === "\\" && { "`": "`", "\\": "\\", n: "\n", r: "\r", t: "\t", "(": "(" }[rest[1]];
    const unicode = /^\\u([0-9a-fA-F]{4})|^\\u\{([0-9a-fA-F]+)\}/.exec(rest);
    const codePoint = unicode && Number.parseInt(unicode[1] ?? unicode[2], 16);
    let [value, length] = [rest[0], 1];
    if (simple) [value, length] = [simple, 2];
    else if (unicode && codePoint <= 0x10ffff) [value, length] = [String.fromCodePoint(codePoint), unicode[0].length];
    else if (rest[0] === "\r") [value, length] = ["\n", rest[1] === "\n" ? 2 : 1];
    else if (rest[0] === "\\" && rest.length > 1) faults.push(["UNKNOWN_ESCAPE", start + 1 + index]);
    label += value;
    index += length;
  }
  return { end: start + 1 + inside.length + (isClosed ? 1 : 0), label, faults };
}

const atom = (label) => ({ kind: "atom", label });
const isHead = (term) => term?.kind === "->" || term?.kind === "id->";

/** Gives the Things without ids, and each fault but DOUBLE_QUOTES as `[code, offset]`. */
export function referenceRead(text) {
  const tokens = referenceTokens(text);
  const faults = tokens.flatMap((token) => token.faults);
  const stack = [{ terms: [] }];
  const close = () => {
    const { terms, start } = stack.pop();
    stack.at(-1).terms.push({ kind: "list", start, thing: readList(terms, start, faults) });
  };
  for (const token of tokens) {
    const { terms } = stack.at(-1);
    if (token.kind === "(") stack.push({ terms: [], start: token.start });
    else if (token.kind === ")" && stack.length > 1) close();
    else if (token.kind === ")") faults.push(["EXTRA_CLOSE_PAREN", token.start]);
    else if (token.label !== undefined) {
      if (isHead(token) && (terms.length > 0 || stack.length === 1)) faults.push(["RESERVED_WORD", token.start]);
      terms.push({ ...token, thing: atom(token.label) });
    }
  }
  while (stack.length > 1) {
    faults.push(["MISSING_CLOSE_PAREN", stack.at(-1).start]);
    close();
  }
  return { ast: stack[0].terms.map((term) => term.thing), faults };
}

function readList(terms, start, faults) {
  const [first, ...rest] = terms;
  if (!isHead(first)) {
    if (first?.label !== undefined) return { kind: "box", label: first.label, items: rest.map((term) => term.thing) };
    faults.push(["MISSING_LABEL", start]);
    return { kind: "box", label: "<missing>", items: terms.map((term) => term.thing) };
  }
  const wanted = first.kind === "->" ? 2 : 1;
  const label = rest.length > wanted && rest[0].label !== undefined ? rest.shift().label : null;
  if (rest.length < wanted) faults.push(["MISSING_ENDPOINT", start]);
  if (rest.length > wanted) faults.push(["EXTRA_ARGUMENTS", rest[wanted].start]);
  const [from, to] = [0, 1].map((index) => rest[index]?.thing ?? atom("<missing>"));
  return { kind: "arrow", label, from, to: wanted === 2 ? to : "itself" };
}
