import { LuciformXMLParser } from "./parser.ts";
import type { XMLDiagnostic } from "./result.ts";

/** `LuciformXMLParser`, with a method for each part of the result. Every call parses afresh. */
export class LuciformXMLParserCompat extends LuciformXMLParser {
  /** The `diagnostics` of the result. */
  getDiagnostics(): XMLDiagnostic[] {
    return this.parse().diagnostics;
  }

  /** The `errors` of the result. */
  getErrors(): XMLDiagnostic[] {
    return this.parse().errors;
  }

  /** The `recoveryCount` of the result. */
  getRecoveryCount(): number {
    return this.parse().recoveryCount;
  }

  /** The `nodeCount` of the result. */
  getNodeCount(): number {
    return this.parse().nodeCount;
  }
}
