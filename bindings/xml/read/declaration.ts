import type { FileEncoding } from "../../core/decode.ts";
import { fault, wrongEncoding } from "../report/faults.ts";
import type { Report } from "../report/report.ts";
import { findContradiction } from "../scan/encoding-choice.ts";
import type { Token } from "../scan/token.ts";
import type { Settings } from "../settings.ts";
import { XMLDeclaration } from "../tree/prolog.ts";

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

/** Reports a declaration that does not say how the file was saved. */
export function checkEncoding(
  file: FileEncoding,
  declaration: XMLDeclaration | undefined,
  { mode }: Settings,
  report: Report,
): void {
  if (declaration?.encoding !== undefined) {
    const contradiction = findContradiction(declaration.encoding, file);
    if (contradiction) report.add(wrongEncoding(contradiction, "slip"));
  } else if (mode === "strict" && file.encoding !== "utf-8" && !file.byteOrderMark) {
    report.add(wrongEncoding("UTF-16 needs a byte-order mark, or a declaration that names it.", "slip"));
  }
}
