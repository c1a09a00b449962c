/** A copy with twice the room. Doubling keeps the cost of a growing array linear. */
export function doubled(values: Int32Array): Int32Array {
  const grown = new Int32Array(2 * values.length);
  grown.set(values);
  return grown;
}
