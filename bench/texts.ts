import { quoteLabel } from "../dist/bindings/dsel/ready.js";
import { asDsel, randomNumbers } from "../test/support/s-expressions.ts";
import { readData } from "./harness.ts";

const WORDS = "square circle shape node edge parser token graph value label order user invoice cache queue".split(" ");

/** Lines of DSEL, most of them arrows, with boxes, loops, quoted labels and arrows on arrows among them. */
export function generateLines(length: number, indent = ""): string {
  const random = randomNumbers(7);
  const word = (): string => `${WORDS[Math.floor(random() * WORDS.length)]}${Math.floor(random() * 100)}`;
  const makers = [
    () => `(-> ${word()} ${word()})`,
    () => `(-> ${word()} ${word()})`,
    () => `(-> ${word()} ${word()} ${word()})`,
    () => `(-> ${word()} ${word()} ${word()})`,
    () => `(-> ${word()} \`${word()} ${word()}\` ${word()})`,
    () => `(-> ${word()} (-> ${word()} ${word()}) ${word()})`,
    () => `(${word()} ${word()} ${word()} ${word()})`,
    () => `(id-> ${word()} ${word()})`,
  ];
  const lines: string[] = [];
  for (let total = 0; total < length; total += lines[lines.length - 1].length) {
    lines.push(`${indent}${makers[Math.floor(random() * makers.length)]()}\n`);
  }
  return lines.join("");
}

export const SHAPES: Record<string, (length: number) => string> = {
  "top-level arrows": (length) => generateLines(length),
  "one box": (length) => `(graph\n${generateLines(length, "  ")})\n`,
};

export const realDsel = (file: string): string => asDsel(readData(`sexp/${file}`), quoteLabel);
