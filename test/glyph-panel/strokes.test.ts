import { describe, expect, it } from 'vitest';
import { type GlyphText, writeStroke } from '../../client/src/glyphs/strokes';
import { MODEL, glyph } from './glyphs';

type Step = 'read' | 'editsFor' | 'apply';

const STROKE = { serial: 1, uri: 'file:///a.lcd', version: 1, changes: [{ id: 'a', row: 0, on: 0b00001, off: 0b00010 }] };
const START = { line: 0, character: 0 };

/** A file that is one row. The user lights its left dot just after each of `typesAfter`, or just before the edit lands. */
function file(typesAfter: Step[] = []) {
  const state = { version: 1, row: 0b00010, edits: 0 };
  const interrupted = (step: Step) => {
    if (typesAfter[0] !== step) return false;
    typesAfter.shift();
    state.version++;
    state.row |= 0b10000;
    return true;
  };
  const answer = <Answer>(step: Step, value: Answer) => {
    interrupted(step);
    return Promise.resolve(value);
  };
  const text: GlyphText = {
    version: () => state.version,
    read: () => answer('read', { version: state.version, glyphs: [glyph('a', [state.row])], slots: [], model: MODEL }),
    editsFor: (_, [{ rows }]) => answer('editsFor', { kind: 'edits' as const, version: state.version, edits: [{ range: { start: START, end: START }, newText: `${rows[0].dots}` }] }),
    apply: ([{ newText }]) => {
      if (interrupted('apply')) return Promise.resolve(false);
      Object.assign(state, { version: state.version + 1, row: Number(newText), edits: state.edits + 1 });
      return Promise.resolve(true);
    },
  };
  return { state, text };
}

describe('A stroke', () => {
  it.each<Step>(['read', 'editsFor', 'apply'])('is redone on text that changes around %s, and keeps what was typed', async (step) => {
    const { state, text } = file([step]);
    expect(await writeStroke(text, STROKE)).toBeUndefined();
    expect(state).toMatchObject({ row: 0b10001, edits: 1 });
  });

  it('is given up if the text never rests', async () => {
    const { state, text } = file(Array<Step>(99).fill('editsFor'));
    expect(await writeStroke(text, STROKE)).toBe('The text kept changing.');
    expect(state.edits).toBe(0);
  });

  it.each<[Partial<GlyphText>, string]>([
    [{ read: () => Promise.resolve(null) }, 'no longer open'],
    [{ read: () => Promise.resolve({ version: 1, glyphs: [glyph('b', [0])], slots: [], model: MODEL }) }, 'no longer in the file'],
    [{ editsFor: () => Promise.resolve({ kind: 'refused', reason: 'It is a macro.' }) }, 'It is a macro.'],
    [{ apply: () => Promise.resolve(false) }, 'cannot be edited'],
  ])('is refused with a reason: %#', async (fault, reason) => {
    const { state, text } = file();
    expect(await writeStroke({ ...text, ...fault }, STROKE)).toContain(reason);
    expect(state.edits).toBe(0);
  });
});
