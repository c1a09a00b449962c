// Filling a heap with a tree takes many seconds, most of them in garbage collection. So a text with millions of tags is
// first read without keeping the nodes, which gives the same estimate of its memory in a fraction of the time.

import { MEGABYTE } from "../../core/memory.ts";
import type { SAXHandlers } from "../options.ts";
import type { Settings } from "../settings.ts";
import { XMLDocument } from "../tree/document.ts";
import { Events } from "./events.ts";
import { Reader, type Reading } from "./reader.ts";
import { withoutNeedlessFixes } from "./well-formed.ts";

/** A tree of fewer tags is built so soon that the caller may as well have the part that fits. */
const MIN_TAGS = 1_000_000;
/** More than a tag takes in most documents, with its text and attributes. A text that fits at this rate is read once. */
const AMPLE_BYTES_PER_TAG = 400;

/** Handlers are owed the events up to the limit, so a reading that has any is never refused beforehand. */
function isWorthWeighing(text: string, { buildTree, maxMemory }: Settings, handlers?: SAXHandlers): boolean {
  const enough = Math.max(MIN_TAGS, (maxMemory * MEGABYTE) / AMPLE_BYTES_PER_TAG);
  if (text.length < enough || !buildTree || (handlers && Events.for(handlers))) return false;
  let tags = 0;
  for (let at = text.indexOf("<"); at !== -1 && tags < enough; at = text.indexOf("<", at + 1)) tags++;
  return tags >= enough;
}

/** A reading with an empty document if the text is weighed and does not fit `maxMemory`, and otherwise nothing. */
export function refuseIfTooLarge(text: string, settings: Settings, handlers?: SAXHandlers): Reading | undefined {
  if (!isWorthWeighing(text, settings, handlers)) return undefined;
  const reader = new Reader({ ...settings, onlyWeighs: true });
  const reading = reader.end(text);
  if (reading.tooManyRepairs || reading.diagnostics.at(-1)?.code !== "PARTIAL_PARSE") return undefined;
  return { ...withoutNeedlessFixes(reading, reader, settings), document: new XMLDocument(), nodeCount: 0 };
}
