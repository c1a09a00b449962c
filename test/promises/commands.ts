import { fileURLToPath } from "node:url";

export const input = (name) => fileURLToPath(new URL(`inputs/${name}`, import.meta.url));

/** Commands whose printed JSON users may have stored. Each reads its file from standard input. */
export const JSON_COMMANDS = [
  ["parse -", "clean.dsel"],
  ["parse --lang tlisp -", "clean.tlisp"],
  ["parse --lang llm -", "clean.llm"],
  ["parse --lang xml -", "clean.xml"],
  ["check --json -", "clean.dsel"],
  ["draw --format json -", "clean.dsel"],
  ["extract --single think,answer --list step -", "reply.txt"],
];

export const commandsIn = (help) => [...help.matchAll(/^ {2}([a-z]+) {2,}/gm)].map(([, name]) => name);

/** Each flag that a command's help lists, as `--name` or, if it takes a value, `--name=`. */
export const flagsIn = (help) =>
  [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( \w+)?/gm)].flatMap(([, short, long, value]) =>
    [short, long].filter(Boolean).map((flag) => (value ? `${flag}=` : flag)),
  );
