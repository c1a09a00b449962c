// The controls that know nothing of the text.

import type { Theme } from "../../draw/options.ts";
import { byId, create, readData } from "./dom.ts";

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

export function currentTheme(): Theme {
  return (document.documentElement.style.colorScheme as Theme) || (prefersDark.matches ? "dark" : "light");
}

/** The page follows the system until the button is pressed. */
export function setUpTheme(onChange: () => void): void {
  prefersDark.addEventListener("change", onChange);
  byId("theme").onclick = () => {
    document.documentElement.style.colorScheme = currentTheme() === "dark" ? "light" : "dark";
    onChange();
  };
}

export function setUpTabs(): void {
  const tabs = [...document.querySelectorAll<HTMLElement>("[role=tab]")];
  const open = (chosen: HTMLElement): void => {
    for (const tab of tabs) {
      tab.ariaSelected = `${tab === chosen}`;
      tab.tabIndex = tab === chosen ? 0 : -1;
      byId(tab.getAttribute("aria-controls") as string).hidden = tab !== chosen;
    }
    chosen.focus();
  };
  for (const [index, tab] of tabs.entries()) {
    tab.onclick = () => open(tab);
    tab.onkeydown = ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      if (step) open(tabs.at((index + step) % tabs.length) as HTMLElement);
    };
  }
}

export function setUpLicences(): void {
  byId("show-licences").onclick = () => {
    byId("notices").textContent = readData<string>("licence-texts");
    byId<HTMLDialogElement>("licences").showModal();
  };
}

export function download(name: string, svg: string): void {
  const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  create("a", { href, download: name }).click();
  URL.revokeObjectURL(href);
}
