import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { NO_FILE, serve } from "../../tools/playground/server.ts";

const page = `<body>${NO_FILE}</body>`;

/** Starts a server, and returns a function that asks it. Unlike `fetch`, that sends a path exactly as written. */
async function start(readSketch) {
  const server = await serve({ page, readSketch }, 0);
  onTestFinished(() => server.close());
  const { address, port } = server.address();
  expect(address).toBe("127.0.0.1");
  return async (options) => {
    const [response] = await once(request({ host: address, port, agent: false, ...options }).end(), "response");
    return { status: response.statusCode, body: await text(response) };
  };
}

test("serves the page at the root, and nothing else", async () => {
  const ask = await start();
  expect(await ask({ path: "/?from=somewhere" })).toEqual({ status: 200, body: page });
  for (const path of ["/package.json", "/../package.json", "/%2e%2e/package.json", "//", "/index.html"]) {
    expect((await ask({ path })).status).toBe(404);
  }
  expect((await ask({ method: "PUT" })).status).toBe(405);
});

test("puts the file in the page as it is at each visit, and as text", async () => {
  const texts = ["</script><!-- $& $`", "second"];
  const ask = await start(async () => ({ text: texts.shift() }));
  const fileIn = ({ body }) => JSON.parse(/id="file">([^<]*)<\/script><\/body>$/.exec(body)[1]).text;
  expect([fileIn(await ask()), fileIn(await ask())]).toEqual(["</script><!-- $& $`", "second"]);
});

test("answers only to loopback's own names", async () => {
  const ask = await start(async () => ({ text: "private" }));
  expect((await ask({ headers: { host: "localhost:8000" } })).body).toContain("private");
  for (const host of ["site.example", "localhost.site.example"]) {
    expect(await ask({ headers: { host } })).toEqual({ status: 403, body: expect.not.stringContaining("private") });
  }
});

test("says so if the file can no longer be read", async () => {
  const ask = await start(() => Promise.reject(new Error("Cannot read a.dsel.")));
  expect(await ask()).toEqual({ status: 500, body: "Cannot read a.dsel.\n" });
});
