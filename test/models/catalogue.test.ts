import { describe, expect, it } from 'vitest';
import { listModels, resolveModel, userModuleFault } from '../../server/src/models/catalogue';
import { addressOf, cellOf, cellPitchMm, visibleAddresses } from '../../server/src/models/geometry';
import { functionSetFor, shortPaceUs } from '../../server/src/models/instruction-table';
import type { UserModule } from '../../server/src/models/user-module';
import { modelOf } from './model';

const rowStarts = (id: string, module?: UserModule): number[] =>
  modelOf(id, { modules: module && { [id]: module } }).rowMap.value.flat().map(({ address }) => address);

describe.each(listModels())('$id', (model) => {
  it('gives every cell its own address, which leads back to the cell', () => {
    const shown = visibleAddresses(model, model.correctN.value, 0);
    expect(new Set(shown).size).toBe(model.columns * model.rows);
    shown.forEach((address, index) => {
      const cell = { row: Math.floor(index / model.columns), column: index % model.columns };
      expect(cellOf(model, address)).toEqual(cell);
      expect(addressOf(model, cell.row, cell.column)).toBe(address);
    });
  });

  it('has dots, cells and areas that fit inside one another', () => {
    const look = model.look.value;
    for (const [side, dots] of [['width', 5], ['height', 8]] as const) {
      expect(look.dotSizeMm[side]).toBeLessThan(look.dotPitchMm[side]);
      expect(cellPitchMm(model)[side]).toBeGreaterThan(dots * look.dotPitchMm[side]);
      expect(look.activeAreaMm[side]).toBeLessThan(look.viewingAreaMm[side]);
      expect(look.viewingAreaMm[side]).toBeLessThan(look.outlineMm[side]);
    }
  });

  it('is plain data', () => {
    expect(JSON.parse(JSON.stringify(model))).toEqual(model);
  });
});

describe('the catalogue', () => {
  it('ignores letter case and nothing else', () => {
    expect(resolveModel({ id: 'pc2402lrs-awa-b' })?.id).toBe('PC2402LRS-AWA-B');
    expect(resolveModel({ id: 'PC2402LRS-AWA' })).toBeUndefined();
  });

  it('knows the row maps', () => {
    expect(rowStarts('16x4')).toEqual([0x00, 0x40, 0x10, 0x50]);
    expect(rowStarts('20x4')).toEqual([0x00, 0x40, 0x14, 0x54]);
    expect(addressOf(modelOf('16x1'), 0, 8)).toBe(0x40);
    expect(addressOf(modelOf('16x1-linear'), 0, 8)).toBe(0x08);
    expect(addressOf(modelOf('16x2'), 2, 0)).toBeUndefined();
  });

  it('builds Function Set from each model’s own table', () => {
    const aja = modelOf('PC2404LRS-AJA-B');
    expect([functionSetFor(aja, 8), functionSetFor(aja, 4), functionSetFor(aja, 8, 0, true)]).toEqual([0x39, 0x29, 0x31]);
    expect([functionSetFor(modelOf('16x2'), 4), functionSetFor(modelOf('8x1'), 8)]).toEqual([0x28, 0x30]);
  });

  it('replaces the times with the controller, and scales them with the oscillator', () => {
    expect(shortPaceUs(modelOf('16x2', { controller: 'ks0066u' }))).toBe(43);
    const slow = modelOf('16x2', { oscillatorKhz: 190 });
    expect([slow.times.homeUs.value, slow.times.otherUs.value]).toEqual([2160, 52.6]);
  });
});

describe('a user’s module', () => {
  it('keeps what it does not state from the model that it extends', () => {
    const mine = modelOf('MINE', { modules: { mine: { extends: 'pc2402lrs-anh-h', times: { clearUs: 3000 }, panel: 'blue' } } });
    expect(mine).toMatchObject({ id: 'mine', columns: 24, rom: { value: 'Cyrillic' }, look: { value: { panel: 'blue' } } });
    expect(mine.times).toMatchObject({ clearUs: { value: 3000, basis: 'user' }, homeUs: { value: 1640 } });
  });

  it('gets the usual row map for its size and lines', () => {
    expect(rowStarts('a', { columns: 12, rows: 4 })).toEqual([0x00, 0x40, 0x0c, 0x4c]);
    expect(rowStarts('a', { columns: 20, rows: 1 })).toEqual([0x00]);
    expect(rowStarts('a', { columns: 24, rows: 1, lines: 2 })).toEqual([0x00, 0x40]);
    expect(rowStarts('a', { extends: '20x1', lines: 1 })).toEqual([0x00]);
  });

  it('moves the lines of a 4-line controller with its rows', () => {
    const starts = [0x00, 0x18, 0x40, 0x58];
    const mine = modelOf('a', { modules: { a: { extends: 'PC2404LRS-AJA-B', rowStarts: starts } } });
    expect(mine.lineModes.value[1]).toEqual({ starts, length: 24 });
  });

  it.each<[UserModule, RegExp]>([
    [{ columns: 16 }, /both "columns" and "rows"/],
    [{ extends: 'nothing' }, /no built-in model/],
    [{ columns: 0, rows: 2 }, /1 to 80 columns/],
    [{ columns: 16, rows: 2, rowStarts: [0] }, /one address for each row/],
    [{ columns: 40, rows: 4 }, /do not fit/],
  ])('is left out if it is %j', (module, fault) => {
    expect(userModuleFault(module)).toMatch(fault);
    expect(listModels({ bad: module })).toEqual(listModels());
  });
});
