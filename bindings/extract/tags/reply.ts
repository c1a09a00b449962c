import { once } from "../../core/lazy.ts";
import type { Vocabulary } from "./config.ts";
import type { Findings } from "./findings.ts";
import { findCode, type MarkdownCode } from "./markdown.ts";
import { Mask } from "./mask.ts";

/** A reply, with what is known of it while it is read. */
export interface Reply {
  text: string;
  vocabulary: Vocabulary;
  mask: Mask;
  /** Most replies never need it. */
  code(): MarkdownCode;
  findings: Findings;
}

export function createReply(text: string, vocabulary: Vocabulary, findings: Findings): Reply {
  return { text, vocabulary, mask: new Mask(text), code: once(() => findCode(text)), findings };
}
