// The address bar follows the sketch, so that a reload loses nothing and the address is always the link to share.

import { fromFragment, toFragment } from "../link.ts";
import type { Sketch } from "../sketch.ts";
import { announce } from "./dom.ts";

/** In milliseconds. Browsers refuse to change the address on every key. */
const SAVE_DELAY = 400;
/** Firefox takes no longer address. */
const MAX_LINK_LENGTH = 1_000_000;

let timer: ReturnType<typeof setTimeout> | undefined;

export async function readAddress(): Promise<Sketch | undefined> {
  clearTimeout(timer);
  try {
    return await fromFragment(location.hash);
  } catch (error) {
    announce((error as Error).message);
    return undefined;
  }
}

export function saveSoon(sketch: Sketch): void {
  clearTimeout(timer);
  timer = setTimeout(() => save(sketch), SAVE_DELAY);
}

export async function share(sketch: Sketch): Promise<void> {
  if (!(await save(sketch))) return;
  try {
    await navigator.clipboard.writeText(location.href);
    announce("Link copied. It holds the text itself; nothing was uploaded.");
  } catch {
    announce("The link is in the address bar. Copy it from there.");
  }
}

async function save(sketch: Sketch): Promise<boolean> {
  const fragment = await toFragment(sketch);
  const fits = fragment.length <= MAX_LINK_LENGTH;
  if (fits) history.replaceState(null, "", fragment);
  else announce("This text is too long for a link, so a reload would lose your changes.");
  return fits;
}
