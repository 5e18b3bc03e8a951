import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Analysis } from '../../../server/src/analysis/analyse';
import { exportScript } from '../../../server/src/analysis/export';
import { TARGETS } from '../../../server/src/script/export/types';
import { analyseFiles, analyseScript, placesOf } from '../../support/analyse';
import { displayOf, isExportable, readBack, shippedScripts, sourceOf } from './exported';
import { hostileScripts } from './hostile-scripts';

const SHIPPED = shippedScripts();

describe.each(TARGETS)('read back as %s', (target) => {
  const expectSameDisplay = (script: Analysis): Analysis => {
    const firmware = readBack(sourceOf(script, target), target);
    expect(displayOf(firmware)).toEqual(displayOf(script));
    return firmware;
  };

  it.each(SHIPPED.filter(({ analysis }) => isExportable(analysis)))('$name shows the same, and gains no fault', ({ analysis }) => {
    const firmware = expectSameDisplay(analysis);
    expect(firmware.model.id).toBe(analysis.model.id);
    const rules = new Set(analysis.diagnostics.map(({ rule }) => rule));
    expect(placesOf({ ...firmware, diagnostics: firmware.diagnostics.filter(({ rule, severity }) => !rules.has(rule) && ['error', 'warning'].includes(severity)) })).toEqual([]);
  });

  it.each(SHIPPED.filter(({ analysis }) => !isExportable(analysis)))('$name is refused', ({ analysis }) => {
    expect(exportScript(analysis, target).kind).toBe('refused');
  });

  it.each(['4', '8'].flatMap((bus) => ['short', 'busy', 'none', '10us', '36us', '1ms'].map((pace) => ({ bus, pace }))))('bus $bus, pace $pace', ({ bus, pace }) => {
    const script = analyseScript(`bus ${bus}`, `pace ${pace}`, 'init', 'print "gone"', 'clear', 'repeat 9 { print "012345" }', 'goto 1, 0', 'read', 'print "end"');
    const lost = ({ timeline }: Analysis): unknown => timeline?.events.filter(({ kind }) => kind === 'data').map((event) => event.lost);
    expect(lost(expectSameDisplay(script))).toEqual(lost(script));
  });

  it('carries a module of the user, and the other settings, in comments', () => {
    const module = { columns: 12, rows: 2, rowStarts: [2, '0x44'], times: { writeUs: 90 } };
    const settings = { model: 'front -- panel', rom: 'A02', oscillatorKhz: 135, pace: '100us', modules: { 'front -- panel': module } };
    const script = analyseFiles({ 'a.lcd': 'init\ngoto 1, 1\nprint "Äbcdef"', 'lcdlens.json': JSON.stringify(settings) });
    const { model, diagnostics } = expectSameDisplay(script);
    expect({ ...model, id: script.model.id }).toEqual(script.model);
    expect(diagnostics.filter(({ rule }) => rule === 'syntax')).toEqual([]);
  });

  it('generated scripts with hostile text show the same', () => {
    fc.assert(fc.property(hostileScripts, (script) => void expectSameDisplay(script)), { seed: 44780, numRuns: 60, endOnFailure: true });
  });
});

it.each(['4', '8'].flatMap((bus) => ['short', 'busy'].map((pace) => ({ bus, pace }))))('a sound sketch is followed down to its pins: bus $bus, pace $pace', ({ bus, pace }) => {
  const source = sourceOf(analyseScript(`bus ${bus}`, `pace ${pace}`, 'init', 'print "Hello"', 'goto 0, 1', 'read', 'print "y"'), 'arduino');
  const { run, diagnostics } = readBack(source, 'arduino');
  expect(source.match(/\/\/ lcd: \w+/g)).toEqual(['// lcd: model']);
  expect(run?.connection).toMatchObject({ level: 'pins', wires: Number(bus) });
  expect(diagnostics).toEqual([]);
});
