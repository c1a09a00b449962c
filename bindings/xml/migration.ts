import { LuciformXMLParser } from "./parser.ts";
import type { Diagnostic } from "./types.ts";

/** `LuciformXMLParser`, with a method for each part of the result. Every call parses afresh. */
export class LuciformXMLParserCompat extends LuciformXMLParser {
  getDiagnostics(): Diagnostic[] {
    return this.parse().diagnostics;
  }

  getErrors(): Diagnostic[] {
    return this.parse().errors;
  }

  getRecoveryCount(): number {
    return this.parse().recoveryCount;
  }

  getNodeCount(): number {
    return this.parse().nodeCount;
  }
}
