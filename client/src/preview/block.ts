/**
 * The line after the function or procedure that last ended above `line`. What that one sends says nothing of
 * the screen here. It goes by braces in the first column, which is enough for that and needs no parser.
 */
export function firstLineOfBlock(textOf: (line: number) => string, line: number, isScript: boolean): number {
  let closedAt: number | undefined;
  for (let index = line - 1; index >= 0; index--) {
    const text = textOf(index);
    if (text.startsWith('}')) {
      if (!isScript) return index + 1;
      closedAt = index;
    } else if (closedAt !== undefined && /^\w/.test(text)) {
      // A script runs on through its other blocks.
      if (/^def\b/i.test(text)) return closedAt + 1;
      closedAt = undefined;
    }
  }
  return 0;
}
