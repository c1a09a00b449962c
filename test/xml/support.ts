import { createXMLStream } from "../../bindings/xml/index.ts";

/** A tree on one line: `name{key="value"}[children]`, with text in quotes. */
export function shape(parent) {
  return parent.children
    .map((node) => {
      if (node.type !== "element") return (node.type === "text" ? "" : `${node.type}:`) + JSON.stringify(node.content);
      const attributes = [...node.attributes].map(([name, value]) => `${name}=${JSON.stringify(value)}`).join(" ");
      return `${node.name}${attributes && `{${attributes}}`}[${shape(node)}]`;
    })
    .join(" ");
}

/** Diagnostics on one line: `e:CODE w:CODE i:CODE`. */
export const codes = (result) => result.diagnostics.map(({ level, code }) => `${level[0]}:${code}`).join(" ");

/** Handlers that list their calls in `events`, with neighbouring pieces of text joined. */
export function recorder() {
  const events = [];
  const record =
    (type) =>
    (...details) => {
      if (type === "text" && events.at(-1)?.[0] === "text") events.at(-1)[1] += details[0];
      else events.push([type, ...details.map((detail) => (detail instanceof Map ? [...detail] : detail))]);
    };
  const handlers = {
    onStartElement: record("start"),
    onEndElement: record("end"),
    onText: record("text"),
    onComment: record("comment"),
    onCDATA: record("cdata"),
    onPI: record("pi"),
    onDoctype: record("doctype"),
  };
  return { events, handlers };
}

export function streamed(chunks, options = {}) {
  const { events, handlers } = recorder();
  const stream = createXMLStream({ ...options, ...handlers });
  for (const chunk of chunks) stream.write(chunk);
  return { ...stream.end(), events };
}

/** Cuts text or bytes into chunks whose lengths go round `sizes`. */
export function cut(whole, sizes) {
  const chunks = [];
  for (let at = 0; at < whole.length; at += chunks.at(-1).length) {
    chunks.push(whole.slice(at, at + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}
