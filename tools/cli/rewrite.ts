// Where the new text goes, for the commands that change files: to standard output, into a diff, or back to its file.

import { encodeText } from "../../bindings/core/decode.ts";
import { hasExtension } from "../languages/index.ts";
import { CommandError, type Io, UsageError } from "./command.ts";
import { fileError } from "./file-errors.ts";
import { type Input, STANDARD_INPUT } from "./inputs.ts";
import { escapeControls } from "./output.ts";
import { replaceFile } from "./write-file.ts";

export const REWRITE_FLAGS = { diff: { type: "boolean" }, write: { type: "boolean", short: "w" } } as const;

export const REWRITE_HELP = `  --diff                Print the change as a unified diff, for patch -p0
  -w, --write           Replace each file, keeping its encoding, line ends, owner, mode and links`;

/** Web pages and templates. They may start with `<?xml`, but a repair would destroy their `<br>`, `<%` or `@NAME@`. */
const BORROWS_XML = [
  ...[".html", ".htm", ".php", ".phtml", ".jsp", ".asp", ".aspx", ".cshtml", ".in", ".cmake", ".m4", ".erb", ".ejs"],
  ...[".eex", ".j2", ".jinja*", ".njk", ".twig", ".liquid", ".hbs", ".mustache", ".ftl", ".vm", ".tt", ".tpl", ".tmpl"],
  ".template",
];

export type Deliver = (input: Input, text: string, isOnlyInput: boolean) => Promise<void>;

/** `verb` is said of each file that is replaced, such as "Fixed". */
export function deliveryFor(
  flags: { diff?: boolean; write?: boolean; lang?: string },
  paths: string[],
  io: Io,
  verb: string,
): Deliver {
  if (flags.write && paths.includes(STANDARD_INPUT)) throw new UsageError("--write needs a file, not standard input.");
  const { stdout, stderr } = io;
  return async (input, text, isOnlyInput) => {
    const name = escapeControls(input.name);
    if (!flags.diff && !flags.write) {
      if (!isOnlyInput) return stdout.write(`==> ${name} <==\n${stdout.documentText(text)}\n`);
      return stdout.write(stdout.isTerminal ? stdout.documentText(text) : encodeLike(input, text));
    }
    if (text === input.text) return;
    if (flags.write && input.likeness === "possible") throw notPlainlyDsel(input);
    if (flags.write && !flags.lang && hasExtension(input.path, BORROWS_XML)) expectPlainXml(input);
    if (flags.diff) await (await import("./diff.ts")).writeDiff(stdout, input, text, () => encodeLike(input, text));
    if (flags.write) {
      replaceFile(input.path, input.bytes, encodeLike(input, text));
      await stderr.write(`${verb} ${name}\n`);
    }
  };
}

/** With `--write`, stops at a text that is read as DSEL only by default and does not look like it. */
export function expectWritable(input: Input): void {
  if (input.likeness === "unlike") throw notPlainlyDsel(input);
}

function expectPlainXml({ name, language }: Input): void {
  if (language.name !== "xml") return;
  throw new CommandError(
    `${name} was left alone, because its name says that it is a web page or a template. If it is XML, add --lang xml.`,
  );
}

function notPlainlyDsel({ name }: Input): CommandError {
  return new CommandError(
    `${name} was left alone, because neither its name nor its text shows its format. ` +
      "If it holds DSEL, add --lang dsel; for another format, give --lang its name.",
  );
}

/** A new text as bytes, saved in the same way as the input. */
function encodeLike(input: Input, text: string): Uint8Array {
  if (text === input.text) return input.bytes;
  const encode = input.support.encode ?? encodeText;
  try {
    // If the old text does not give the old bytes, characters that no fix touched would change as well.
    if (Buffer.compare(encode(input.text, input), input.bytes) === 0) return encode(text, input);
  } catch (error) {
    throw fileError("write", input.name, error);
  }
  throw new CommandError(`${input.name} cannot be written back in its encoding. Save it as UTF-8 first.`);
}
