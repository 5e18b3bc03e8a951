import { CONTROLLERS, HITACHI_SHEET } from './controllers';
import { fact } from './facts';
import { rowMapFrom } from './geometry';
import { HD44780_INSTRUCTIONS, HD44780_LINE_MODES } from './instruction-table';
import { SIXTEEN_PINS } from './pins';
import type { Look, Model, Size } from './types';

const TYPICAL = 'typical of such modules';

/** Rows 2 and 3 continue lines 0 and 1. A single row driven as two lines is split in halves. */
export function usualRowStarts(columns: number, rows: number, n: 0 | 1): number[] {
  if (n === 0) return Array.from({ length: rows }, (_, row) => row * columns);
  return [0x00, 0x40, columns, 0x40 + columns].slice(0, Math.max(rows, 2));
}

/** The dots and margins of the common 80 x 36 mm 16x2 module, around any number of cells. */
function usualLook(columns: number, rows: number): Look {
  const around = (width: number, height: number): Size => ({
    width: Math.round((columns * 3.55 - 0.6 + width) * 100) / 100,
    height: Math.round((rows * 5.95 - 0.4 + height) * 100) / 100,
  });
  return {
    panel: 'yellow-green',
    anyPanel: true,
    polariser: 'transflective',
    backlight: 'yellow-green',
    outlineMm: around(23.8, 24.5),
    viewingAreaMm: around(8.3, 4.5),
    activeAreaMm: around(0, 0),
    dotSizeMm: { width: 0.55, height: 0.65 },
    dotPitchMm: { width: 0.6, height: 0.7 },
    responseMs: { rise: 150, fall: 300 },
  };
}

/** Glass of any size on an HD44780U with ROM A00. */
export function genericModel(id: string, columns: number, rows: number, n: 0 | 1): Model {
  const layout = 'the layout that lcdproc, the hd44780 Arduino library and ChaN’s EZ-LCD use';
  const definition = 'what a generic model stands for';
  return {
    ...CONTROLLERS.HD44780U,
    id,
    kind: 'generic',
    columns,
    rows,
    rowMap: fact(rowMapFrom(usualRowStarts(columns, rows, n), columns, rows), 'secondary', layout),
    controller: fact('HD44780U', 'assumed', definition),
    instructions: fact(HD44780_INSTRUCTIONS, 'datasheet', HITACHI_SHEET),
    correctN: fact(n, 'secondary', layout),
    lineModes: fact(HD44780_LINE_MODES, 'datasheet', HITACHI_SHEET),
    rom: fact('A00', 'assumed', definition),
    look: fact(usualLook(columns, rows), 'assumed', TYPICAL),
    electrical: fact(
      { supplyV: { min: 4.5, max: 5.5 }, inputHigh: { value: 2.2, unit: 'V' }, lcdDriveV: 4.5, operatingC: { min: 0, max: 50 } },
      'assumed',
      TYPICAL,
    ),
    pins: fact(SIXTEEN_PINS, 'assumed', TYPICAL),
  };
}

export const GENERIC_MODELS: readonly Model[] = [
  genericModel('8x1', 8, 1, 0),
  genericModel('8x2', 8, 2, 1),
  genericModel('16x1', 16, 1, 1),
  genericModel('16x1-linear', 16, 1, 0),
  genericModel('16x2', 16, 2, 1),
  genericModel('16x4', 16, 4, 1),
  genericModel('20x1', 20, 1, 1),
  genericModel('20x2', 20, 2, 1),
  genericModel('20x4', 20, 4, 1),
  genericModel('24x2', 24, 2, 1),
  genericModel('40x2', 40, 2, 1),
];
