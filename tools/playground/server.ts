// Serves one page on loopback. No request names a file, so none can reach another.

import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import { dataElement, type NamedSketch } from "./sketch.ts";

export const HOST = "127.0.0.1";

/** Any other name that resolves to loopback belongs to a web site that wants to read the file (DNS rebinding). */
const OWN_NAME = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i;

/** Where the page, as it is built, says that it has no file. */
export const NO_FILE = dataElement("file", null);

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

export interface Site {
  page: string;
  /** Called for each visit, so that a reload shows the file as it is now. */
  readSketch?(): Promise<NamedSketch>;
}

/** Port 0 is any free one. */
export async function serve(site: Site, port: number): Promise<Server> {
  const server = createServer(async (request, response) => {
    const [status, body] = await answer(request, site);
    const type = `text/${status === 200 ? "html" : "plain"}; charset=utf-8`;
    response.writeHead(status, { ...HEADERS, "Content-Type": type, Allow: "GET, HEAD" }).end(body);
  });
  await once(server.listen(port, HOST), "listening");
  return server;
}

async function answer({ method, url = "", headers }: IncomingMessage, site: Site): Promise<[number, string]> {
  if (!OWN_NAME.test(headers.host ?? "")) return [403, `Open the playground as ${HOST} or localhost.\n`];
  if (url.split("?")[0] !== "/") return [404, "The playground is at /.\n"];
  if (method !== "GET" && method !== "HEAD") return [405, "The playground is read-only.\n"];
  try {
    const file = (await site.readSketch?.()) ?? null;
    return [200, site.page.replace(NO_FILE, () => dataElement("file", file))];
  } catch (error) {
    return [500, `${(error as Error).message}\n`];
  }
}
