import { type Settings, WHOLE_TEXT } from "../settings.ts";
import { FORGET_STEP, Reader, type Reading } from "./reader.ts";

/** XML 1.0 alone: a text with an undeclared prefix is still well-formed. Reading stops at the first repair. */
const PLAIN_XML: Settings = {
  ...WHOLE_TEXT,
  mode: "strict",
  codeSpans: false,
  plainInstructions: true,
  namespaces: false,
  buildTree: false,
  constantMemory: true,
  maxRecoveries: 0,
  maxMemory: Infinity,
};

export function isWellFormed(text: string): boolean {
  return new Reader(PLAIN_XML).end(text).ok;
}

/** Takes the fixes out of a finished reading if its text is well-formed XML, which they could only damage. */
export function withoutNeedlessFixes(reading: Reading, reader: Reader, { constantMemory }: Settings): Reading {
  if (!reader.departedFromXML || !reading.diagnostics.some(({ fix }) => fix)) return reading;
  const { source } = reader;
  // Without all of the text there is no telling, so no fix is offered then either.
  const isAtHand = !reader.stopped && !(constantMemory && source.length > FORGET_STEP);
  if (isAtHand && !isWellFormed(source.slice(0, source.length))) return reading;
  for (const diagnostic of reading.diagnostics) {
    if (!diagnostic.fix) continue;
    delete diagnostic.fix;
    if (isAtHand) diagnostic.suggestion = 'The text is well-formed XML, so read it with mode: "strict" alone';
  }
  return reading;
}
