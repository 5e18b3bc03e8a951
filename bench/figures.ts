export interface Figure {
  readonly work: string;
  readonly value: number;
  readonly unit: 'ms' | 'MB' | 'times';
  readonly target?: { readonly under: number } | { readonly atLeast: number };
  /** The server's processor time, on all its threads. Other load on the machine moves it less than it does `value`. */
  readonly cpuMs?: number;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const rounded = (value: number): string => value.toFixed(Math.abs(value) < 20 ? 1 : 0);

function cellsOf({ work, value, unit, target, cpuMs }: Figure): string[] {
  const isMet = target && ('under' in target ? value < target.under : value >= target.atLeast);
  const wanted = target && ('under' in target ? `under ${target.under}` : `at least ${target.atLeast}`);
  return [work, `${rounded(value)} ${unit}`, target ? `${wanted} ${unit}${isMet ? '' : ' (missed)'}` : '', cpuMs === undefined ? '' : `${rounded(cpuMs)} ms`];
}

const HEADINGS = ['Work', 'Figure', 'Target', 'CPU time'];
const padded = ([work, value, target, cpu]: readonly string[]): string => `${work.padEnd(68)}${value.padStart(12)}   ${target.padEnd(28)}${cpu.padStart(9)}`.trimEnd();
const piped = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;

export const heading = (asMarkdown: boolean): string => (asMarkdown ? `${piped(HEADINGS)}\n|---|--:|---|--:|` : padded(HEADINGS));
export const lineOf = (figure: Figure, asMarkdown: boolean): string => (asMarkdown ? piped : padded)(cellsOf(figure));
