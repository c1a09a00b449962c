/** ELK recurses on boxes, and at this depth their borders alone fill a screen. */
const MAX_NESTING = 64;

/** Thrown in place of a layout that would take too long, or of a graph that would not fit in memory. */
export class GraphTooLargeError extends RangeError {
  /** Tells this error from other `RangeError`s. */
  override readonly name = "GraphTooLargeError";
}

/** `size` may be a lower bound. */
export function checkSize(size: number, maxSize: number): void {
  if (size <= maxSize) return;
  throw new GraphTooLargeError(
    `This graph is too large to lay out in reasonable time: its size is at least ${size}, and the limit is ${maxSize}.`,
  );
}

export function checkElements(count: number, maxElements: number): void {
  if (count <= maxElements) return;
  throw new GraphTooLargeError(
    `This graph has more than ${maxElements} nodes and edges, which is the limit that the option maxElements sets.`,
  );
}

export function checkNesting(depth: number): void {
  if (depth <= MAX_NESTING) return;
  throw new GraphTooLargeError(`This graph is too deep to lay out: its boxes nest more than ${MAX_NESTING} deep.`);
}
