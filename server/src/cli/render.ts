import type { Analysis } from '../analysis/analyse';
import { SLOT_CHARACTERS } from '../models/roms/rom';
import { boxed } from '../picture/text-file';
import type { Timeline } from '../timeline/simulate';
import type { Invocation } from './invocation';
import { footnotes, heading, runAsJson } from './run-report';
import { duration, roundedUs } from './text';

export function render(invocation: Invocation, argument: string): void {
  const analysis = invocation.analyseProgram(argument);
  const { model, timeline } = analysis;
  invocation.print({
    json: () => ({
      ...runAsJson(invocation, analysis),
      rows: timeline?.rows ?? Array.from({ length: model.rows }, () => ' '.repeat(model.columns)),
      frames: timeline?.frames.map(({ timeUs, rows }) => ({ timeUs: roundedUs(timeUs), rows })) ?? [],
      glyphs: timeline?.glyphs ?? Array.from(SLOT_CHARACTERS, () => null),
    }),
    text: () => [...(timeline ? picture(analysis, timeline, invocation.options.frames ?? false) : []), ...footnotes(invocation, analysis)],
  });
}

function picture(analysis: Analysis, timeline: Timeline, withFrames: boolean): string[] {
  const { columns } = analysis.model;
  const screens = withFrames
    ? timeline.frames.flatMap(({ timeUs, rows }) => [`At ${duration(timeUs)}:`, ...boxed(rows, columns)])
    : boxed(timeline.rows, columns);
  return [heading(analysis), ...screens, ...glyphSheet(timeline.glyphs), ...(timeline.chip.registers.displayOn ? [] : ['The display is off.'])];
}

/** The written slots side by side, two rows of dots to a line of text. */
function glyphSheet(glyphs: Timeline['glyphs']): string[] {
  const written = glyphs.flatMap((rows, slot) => (rows ? { rows, slot } : []));
  if (written.length === 0) return [];
  const halves = (upper: number, lower: number): string =>
    [4, 3, 2, 1, 0].map((bit) => ' ▄▀█'[((upper >> bit) & 1) * 2 + ((lower >> bit) & 1)]).join('');
  return [0, 2, 4, 6].map((row) =>
    written
      .map(({ rows, slot }) => ` ${row === 0 ? SLOT_CHARACTERS[slot] : ' '} ${halves(rows[row], rows[row + 1])} `)
      .join('')
      .trimEnd(),
  );
}
