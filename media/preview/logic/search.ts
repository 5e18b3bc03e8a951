/** How many of the sorted values are at most `limit`. */
export function countUpTo(sorted: ArrayLike<number>, limit: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The last of some sorted event indices that is among the first `count` events, or -1. */
export function lastWithin(indices: readonly number[], count: number): number {
  return indices[countUpTo(indices, count - 1) - 1] ?? -1;
}
