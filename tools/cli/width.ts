// A module of its own, so that `import()` of this ES-only library stays out of the chunks that code-cache.ts keeps.

export async function loadWidthOf(): Promise<(text: string) => number> {
  return (await import("string-width")).default;
}
