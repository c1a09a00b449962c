/** ELK recurses on boxes, and at this depth their borders alone fill a screen. */
export const MAX_NESTING = 64;

/** Thrown in place of a layout that would take too long. */
export class GraphTooLargeError extends RangeError {
  override readonly name = "GraphTooLargeError";
}

/** `size` may be a lower bound. */
export function checkSize(size: number, maxSize: number): void {
  if (size <= maxSize) return;
  throw new GraphTooLargeError(
    `This graph is too large to lay out in reasonable time: its size is at least ${size}, and the limit is ${maxSize}.`,
  );
}

export function checkNesting(depth: number): void {
  if (depth <= MAX_NESTING) return;
  throw new GraphTooLargeError(`This graph is too deep to lay out: its boxes nest more than ${MAX_NESTING} deep.`);
}
