// What needs the built page is in test/system/package.test.ts.

import { expect, test } from "vitest";
import { dsel, folderWith } from "./support.ts";

test.each([
  [["--port", "http"], "--port takes a number"],
  [["--port", "65536"], "--port takes a number"],
  [["a.dsel", "b.dsel"], "Name only one file"],
  [["absent.dsel"], "Cannot read absent.dsel"],
])("%j is refused before anything is served", async (args, message) => {
  const result = await dsel(["playground", ...args]);
  expect(result).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("a folder is not served", async () => {
  expect((await dsel(["playground", folderWith({})()])).stderr).toContain("it is a folder");
});
