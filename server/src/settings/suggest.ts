import { distance } from 'fastest-levenshtein';

/** The candidate that `word` is most likely a slip for, if any is near enough to be worth offering. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let bestCost = Math.max(1, Math.min(3, Math.floor((typed.length + 1) / 3))) + 1;
  for (const candidate of candidates) {
    const cost = slipCost(typed, candidate.toLowerCase());
    if (cost < bestCost && cost < typed.length) [best, bestCost] = [candidate, cost];
  }
  return best;
}

/** A sentence to append to a message; empty if there is nothing to offer. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean "${suggestion}"?`;
}

/** "a, b or c". */
export function oneOf(choices: readonly string[]): string {
  return choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` : choices.join('');
}

/** The user's words in quotes, cut short enough for a message. */
export function quoted(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}

function slipCost(typed: string, meant: string): number {
  if (typed === meant) return 0;
  if (typed.length >= 3 && meant.startsWith(typed)) return 1.5;
  if (Math.abs(typed.length - meant.length) > 3) return Infinity;
  const edits = distance(typed, meant);
  // Two letters typed in the wrong order are one slip, though they are two edits.
  return edits === 2 && [...typed].sort().join() === [...meant].sort().join() ? 1 : edits;
}
