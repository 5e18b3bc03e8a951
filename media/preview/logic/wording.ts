import type { Gap } from '../../../server/src/controller/strobe';
import type { Spot } from '../../../server/src/lsp/protocol';
import type { romOf } from '../../../server/src/models/roms';

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function spotText({ name, line }: Spot): string {
  return `${name}:${line + 1}`;
}

/** A time since power-up, with fixed decimals so that it does not jump about in playback. */
export function timeText(us: number): string {
  return us < 1e6 ? `${(us / 1000).toFixed(2)} ms` : `${(us / 1e6).toFixed(3)} s`;
}

/** Three figures: "37 µs", "1.64 ms", "2 s". */
export function durationText(us: number): string {
  const [size, unit] = us < 999.5 ? [1, 'µs'] : us < 999_500 ? [1e3, 'ms'] : [1e6, 's'];
  return `${Number((us / size).toPrecision(3))} ${unit}`;
}

export function gapText({ leastUs, mostUs }: Gap): string {
  const [least, most] = [leastUs, mostUs].map(durationText);
  if (mostUs === Infinity) return `at least ${least}`;
  return least === most ? least : `${least} to ${most}`;
}

export function characterText(rom: ReturnType<typeof romOf>, code: number): string {
  if (code < 0x10) return `Glyph ${code & 7}`;
  return code === 0x20 ? 'Space' : `“${rom.characterOf(code)}”`;
}
