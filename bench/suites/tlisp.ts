import sexprPlus from "sexpr-plus";
import { getLanguage, parseToD3 } from "../../dist/bindings/tlisp/ready.js";
import { SEXP_FILES } from "../../test/support/s-expressions.ts";
import { figure, hasData, printTable, race, readData } from "../harness.ts";
import { rawTreeSitter } from "../peers.ts";
import { generateLines } from "../texts.ts";

export default function run(): void {
  const raw = rawTreeSitter(getLanguage());
  const texts = [["1 MB, generated", generateLines(1e6).replaceAll("`", '"')]];
  if (hasData) texts.push(...SEXP_FILES.map((file) => [file, readData(`sexp/${file}`)]));

  const rows = texts.map(([title, text]) => {
    const contenders = { ours: () => parseToD3(text), raw: () => raw(text), sexprPlus: () => sexprPlus.parse(text) };
    const times = race(contenders, text.length > 1e5 ? 7 : 31);
    return [
      title,
      times.ours,
      ...[times.raw, times.sexprPlus].map((time) => `${figure(time)} (${(times.ours / time).toFixed(2)})`),
    ];
  });
  printTable(
    "`parseToD3`, in ms (and ours as a multiple of it)",
    ["Text", "ours", "raw Tree-sitter", "sexpr-plus"],
    rows,
  );
}
