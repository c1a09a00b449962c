// The one place where SVG is spelled, so that no text can reach a picture unescaped.

import { escapeMarkup } from "../../bindings/core/escape.ts";

export interface Markup {
  readonly source: string;
}

type Attributes = Record<string, string | number | undefined>;
type Child = Markup | string | undefined | false;

/** Elements whose children may stand on lines of their own, since white space means nothing there. */
const CONTAINERS = new Set(["svg", "g"]);

const escapeAttribute = (value: string): string => escapeMarkup(value, /[&<>"]/g);

/** A string child is text. */
export function element(name: string, attributes: Attributes, ...children: (Child | Child[])[]): Markup {
  const spelled = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === "number" ? round(value) : escapeAttribute(value as string)}"`);
  const parts = children
    .flat()
    .flatMap((child) => (typeof child === "string" ? escapeMarkup(child) : child ? child.source : []));
  const start = `<${name}${spelled.join("")}`;
  if (parts.length === 0) return { source: `${start}/>` };
  return { source: [`${start}>`, ...parts, `</${name}>`].join(CONTAINERS.has(name) ? "\n" : "") };
}

/** To a tenth of a pixel. */
export function round(length: number): number {
  return Math.round(length * 10) / 10;
}
