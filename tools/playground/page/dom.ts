export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

/** A string child becomes text, never markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** What `dataElement` put in the page. */
export function readData<Data>(id: string): Data {
  return JSON.parse(byId(id).textContent ?? "null");
}

/** Like `scrollIntoView`, but it leaves the page alone, so that on a phone the editor stays under the thumbs. */
export function reveal(element: Element, scroller: Element): void {
  const [inner, outer] = [element.getBoundingClientRect(), scroller.getBoundingClientRect()];
  if (inner.bottom <= outer.top + inner.height / 2 || inner.top >= outer.bottom - inner.height / 2) {
    scroller.scrollTop += inner.top - outer.top - outer.height / 3;
  }
  if (inner.right <= outer.left || inner.left >= outer.right) {
    scroller.scrollLeft += inner.left - outer.left - outer.width / 3;
  }
}

/** How long a message stays, in milliseconds: long enough to read two sentences. */
const STATUS_TIME = 6000;
let statusTimer: ReturnType<typeof setTimeout> | undefined;

/** Tells the user something in passing. Screen readers say it aloud. */
export function announce(message: string): void {
  byId("status").textContent = message;
  clearTimeout(statusTimer);
  statusTimer = setTimeout(() => byId("status").replaceChildren(), STATUS_TIME);
}
