import { fault } from "../report/faults.ts";
import type { Report } from "../report/report.ts";
import type { Token } from "../scan/token.ts";
import { XMLDeclaration } from "../tree/document.ts";

const SPACE = String.raw`[ \t\r\n]`;
const field = (name: string, value: string): string =>
  `${SPACE}+${name}${SPACE}*=${SPACE}*(?:"(${value})"|'(${value})')`;

const VERSION = field("version", String.raw`1\.[0-9]+`);
const ENCODING = field("encoding", String.raw`[A-Za-z][\w.-]*`);
const STANDALONE = field("standalone", "yes|no");
const WELL_FORMED = new RegExp(`^xml${VERSION}(?:${ENCODING})?(?:${STANDALONE})?${SPACE}*$`);
const FIELDS = [VERSION, ENCODING, STANDALONE].map((pattern) => new RegExp(`(?<!${SPACE})${pattern}`));

/** Reads `<?xml ...?>`. A faulty one still gives whichever fields make sense. */
export function readDeclaration(token: Token, report: Report): XMLDeclaration {
  if (token.closed && !WELL_FORMED.test(token.value)) {
    const message = "The XML declaration takes a version, then optionally an encoding, then optionally standalone.";
    report.add(fault("INVALID_PI", "slip", token, message, 'Write it as <?xml version="1.0" encoding="UTF-8"?>'));
  }
  const [version, encoding, standalone] = FIELDS.map((pattern) => pattern.exec(token.value)?.slice(1).find(Boolean));
  return new XMLDeclaration(version, encoding, standalone === undefined ? undefined : standalone === "yes");
}
