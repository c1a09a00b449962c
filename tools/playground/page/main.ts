import { DIRECTIONS } from "../../draw/options.ts";
import { FORMATS, type NamedSketch } from "../sketch.ts";
import { readAddress, share } from "./address.ts";
import { download, setUpLicences, setUpTabs, setUpTheme } from "./chrome.ts";
import { byId, create, readData } from "./dom.ts";
import { Playground } from "./playground.ts";

const file = readData<NamedSketch | null>("file");
const examples = readData<NamedSketch[]>("examples");

async function start(): Promise<void> {
  byId("format").append(...Object.entries(FORMATS).map(([format, name]) => new Option(name, format)));
  byId("direction").append(...DIRECTIONS.map((direction) => new Option(direction)));
  if (file) document.title = `${file.name} · ${document.title}`;

  const playground = new Playground((await readAddress()) ?? file ?? examples[0]);
  addEventListener("hashchange", async () => {
    const linked = await readAddress();
    if (linked) playground.open(linked);
  });
  byId("share").onclick = () => share(playground.sketch);
  byId("download").onclick = () => {
    const name = file?.name.replace(/\.\w+$/, "") ?? "picture";
    if (playground.svg) download(`${name}.svg`, playground.svg);
  };
  setUpExamples(playground);
  setUpTheme(() => playground.refresh());
  setUpTabs();
  setUpLicences();
}

function setUpExamples(playground: Playground): void {
  const menu = byId<HTMLSelectElement>("example");
  const sketches = [...(file ? [file] : []), ...examples];
  const groupOf = (sketch: NamedSketch): string => (sketch === file ? "Your file" : FORMATS[sketch.format]);
  for (const label of new Set(sketches.map(groupOf))) {
    const options = sketches.filter((sketch) => groupOf(sketch) === label).map(({ name }) => new Option(name));
    menu.append(create("optgroup", { label }, ...options));
  }
  // The first option is the menu's own name. Going back to it after an edit lets the same example be chosen again.
  menu.onchange = () => playground.open(sketches[menu.selectedIndex - 1]);
  menu.onblur = () => {
    menu.selectedIndex = 0;
  };
}

start();
