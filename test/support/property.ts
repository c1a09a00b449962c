import fc from "fast-check";

/** Runs a property on the same inputs every time. PROPERTY_SEED and PROPERTY_RUNS (a multiplier) explore further. */
export function assertProperty(property, numRuns = 300) {
  const seed = Number(process.env.PROPERTY_SEED ?? 1);
  return fc.assert(property, { seed, numRuns: Math.ceil(numRuns * Number(process.env.PROPERTY_RUNS ?? 1)) });
}
