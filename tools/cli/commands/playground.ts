import { once } from "node:events";
import { readFile } from "node:fs/promises";
import type { Server } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { basename, dirname, join } from "node:path";
import manifest from "../../../package.json" with { type: "json" };
import type { Language } from "../../languages/language.ts";
import { HOST, type Site, serve } from "../../playground/server.ts";
import { BLANK, type Format, type NamedSketch } from "../../playground/sketch.ts";
import { CommandError, Exit, type ExitCode, type Io, parseArguments, UsageError } from "../command.ts";
import { chosenLanguage, expectOnePath, LANG_HELP, readInput, STANDARD_INPUT } from "../inputs.ts";

/** A link holds the port, so it opens on another machine only if that is the same there. */
const USUAL_PORT = 3735;
const ANY_PORT = 0;

export const help = `Usage: dsel playground [options] [FILE]

Serves the playground on ${HOST} until interrupted. It opens with FILE, which may be - for standard input.
The file is never written.

  --port N              The port, or 0 for any (default: ${USUAL_PORT} if it is free, else any)
${LANG_HELP}
`;

export async function run(args: string[], io: Io): Promise<ExitCode> {
  const { values, positionals } = parseArguments(args, { port: { type: "string" }, lang: { type: "string" } });
  const { port } = values;
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 2 ** 16)) {
    throw new UsageError(`--port takes a number from 0 to 65535, not "${port}".`);
  }
  const language = chosenLanguage(values.lang);
  const readSketch = positionals.length > 0 ? await readerOf(expectOnePath(positionals), io, language) : undefined;
  const server = await listen({ page: await readPage(), readSketch }, port);
  await io.stdout.write(`The playground is at http://${HOST}:${(server.address() as AddressInfo).port}/\n`);
  // Nobody has learnt the address, so there is nobody to serve.
  if (io.stdout.hasFailed) server.close();
  await once(server, "close");
  return Exit.ok;
}

/** Reads once now, so that a wrong name is reported in the terminal. */
async function readerOf(path: string, io: Io, chosen: Language | undefined): Promise<Site["readSketch"]> {
  const read = async (): Promise<NamedSketch> => {
    const { name, language, text } = await readInput(path, io, chosen);
    return { ...BLANK, name: basename(name), format: (language.isDialect ? "tlisp" : language.name) as Format, text };
  };
  const first = await read();
  return path === STANDARD_INPUT ? async () => first : read;
}

async function readPage(): Promise<string> {
  // By the package's own name, since this file lies at one depth in the source and at another in the build.
  const root = dirname(createRequire(import.meta.url).resolve(`${manifest.name}/package.json`));
  return readFile(join(root, "dist/playground/index.html"), "utf8").catch(() => {
    throw new CommandError('The playground has not been built. Run "npm run build".');
  });
}

async function listen(site: Site, port: string | undefined): Promise<Server> {
  try {
    return await serve(site, Number(port ?? USUAL_PORT));
  } catch (error) {
    if (port === undefined) return serve(site, ANY_PORT);
    const { code, message } = error as NodeJS.ErrnoException;
    throw new CommandError(
      `Cannot use port ${port}: ${code === "EADDRINUSE" ? "it is taken" : message}. Try --port 0.`,
    );
  }
}
