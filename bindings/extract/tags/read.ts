// Reads a reply's markup with the XML reader, until all that is only text has been told from the tags.

import type { Diagnostic } from "../../core/diagnostic.ts";
import { Reader, type Settings } from "../../xml/internal.ts";
import { hideFalseSections } from "./false-sections.ts";
import { hideCutOffTag, hideQuotedElements, hideUnclosedTags } from "./false-tags.ts";
import { Outline } from "./outline.ts";
import { hideEarlyEndTags, warnOfMergedValues } from "./raw-tags.ts";
import type { Reply } from "./reply.ts";

/** Hiding one false tag can uncover another. Real replies settle in two or three readings. */
const MAX_READINGS = 6;

export interface Markup {
  outline: Outline;
  /** The faults in how the tags pair up, in the order found. */
  errors: Diagnostic[];
  /** How many more the XML reader had no room to list. */
  unlisted: number;
}

/** @throws TooManyTags */
export function readMarkup(reply: Reply, settings: Settings, maxTags: number, recover: boolean): Markup {
  hideFalseSections(reply, settings);
  for (let count = 1; ; count++) {
    const markup = readOnce(reply, settings, maxTags, count < MAX_READINGS, recover);
    if (!markup) continue;
    if (settings.rawTags) warnOfMergedValues(reply, markup.outline, settings.rawTags);
    return markup;
  }
}

/** Gives nothing if it has found false tags, so that a large outline is freed before the next one is made. */
function readOnce(
  reply: Reply,
  settings: Settings,
  maxTags: number,
  mayHide: boolean,
  recover: boolean,
): Markup | undefined {
  const { text, mask, vocabulary } = reply;
  const phrases = [...vocabulary.keys()].filter((name) => name.includes(" "));
  const outline = new Outline(text, { phrases, startsInside: settings.startsInside, maxTags });
  const { diagnostics, unlisted } = new Reader(settings, undefined, outline).end(mask.apply());
  outline.finish();
  // A `<?php` that is never closed is common in code, and leaves no doubt about which text is in which tag.
  const errors = diagnostics.filter((fault) => fault.code !== "INVALID_PI");
  const hidden = mask.size;
  if (mayHide) for (const name of settings.rawTags ?? []) hideEarlyEndTags(reply, outline, name, errors);
  // The rest of a raw element that was cut short has been read as markup, so nothing else can be judged yet.
  if (mask.size > hidden) return undefined;
  if (mayHide) hideQuotedElements(reply, outline);
  if (mayHide && errors.length > 0) {
    hideUnclosedTags(reply, outline, recover);
    hideCutOffTag(reply, errors);
  }
  return mask.size === hidden ? { outline, errors, unlisted } : undefined;
}
