import { CONTROLLERS, LIKE_HITACHI, timeTable } from './controllers';
import { fact } from './facts';
import { rowMapFrom } from './geometry';
import { HD44780_INSTRUCTIONS, HD44780_LINE_MODES, instruction } from './instruction-table';
import { BACKLIGHT_TERMINALS, BUS_PINS, SIXTEEN_PINS } from './pins';
import type { Electrical, Fact, Look, Model, RomId, Size } from './types';

const SHEET = 'the module’s datasheet';

function printed<T>(value: T): Fact<T> {
  return fact(value, 'datasheet', SHEET);
}

function mm(width: number, height: number): Size {
  return { width, height };
}

const TWO_LINE_MODULE = {
  kind: 'powertip',
  instructions: printed(HD44780_INSTRUCTIONS),
  correctN: fact<1>(1, 'datasheet', 'the 1/16 duty in the module’s datasheet'),
  lineModes: printed(HD44780_LINE_MODES),
} as const;

const CYRILLIC_ROM = fact<RomId>('Cyrillic', 'inferred', 'the legible part of the chart for ROM code NH fits the English/Cyrillic layout');
const JAPANESE_ROM = fact<RomId>('A00', 'secondary', 'distributors list ROM code WA as English/Japanese');

const FIVE_VOLTS: Electrical['supplyV'] = { min: 4.5, max: 5.5 };

const LOOK_24X2: Look = {
  panel: 'grey', polariser: 'transflective', backlight: 'yellow-green',
  outlineMm: mm(118, 36), viewingAreaMm: mm(93.5, 15.8), activeAreaMm: mm(88.3, 11.5),
  dotSizeMm: mm(0.6, 0.65), dotPitchMm: mm(0.65, 0.7), responseMs: { rise: 150, fall: 300 },
};

const PC2001: Model = {
  ...TWO_LINE_MODULE,
  ...CONTROLLERS.NT3881D,
  id: 'PC2001LRS-LNH-H-Y2',
  columns: 20,
  rows: 1,
  rowMap: fact(rowMapFrom([0x00, 0x40], 20, 1), 'inferred', 'one row at 1/16 duty can only be two halves side by side'),
  controller: printed('NT3881D'),
  rom: CYRILLIC_ROM,
  look: printed({
    panel: 'grey', polariser: 'transflective', backlight: 'yellow-green',
    outlineMm: mm(180, 40), viewingAreaMm: mm(149, 23), activeAreaMm: mm(142.8, 14.54),
    dotSizeMm: mm(1.152, 1.765), dotPitchMm: mm(1.212, 1.825), responseMs: { rise: 200, fall: 300 },
  }),
  electrical: printed({ supplyV: FIVE_VOLTS, inputHigh: { value: 0.7, unit: 'VDD' }, lcdDriveV: 6.3, operatingC: { min: -35, max: 70 } }),
  pins: printed(SIXTEEN_PINS),
};

const PC2002: Model = {
  ...TWO_LINE_MODULE,
  id: 'PC2002LRU-LWA-B',
  columns: 20,
  rows: 2,
  rowMap: printed(rowMapFrom([0x00, 0x40], 20, 2)),
  controller: printed(null),
  times: timeTable(1520, 37, 43, 'datasheet', SHEET),
  oscillatorKhz: printed(270),
  powerOnWaitUs: fact(15_000, 'assumed', LIKE_HITACHI),
  busTiming: printed({ cycleNs: 400, pulseNs: 150, addressSetupNs: 30, addressHoldNs: 10, dataSetupNs: 40, dataHoldNs: 10, readDelayNs: 100 }),
  rom: JAPANESE_ROM,
  look: printed({
    panel: 'yellow-green', polariser: 'transflective', backlight: 'yellow-green',
    outlineMm: mm(146, 43), viewingAreaMm: mm(123, 23), activeAreaMm: mm(118.84, 18.97),
    // The sheet prints these two the other way round, which would make the dots overlap.
    dotSizeMm: mm(0.92, 1.1), dotPitchMm: mm(0.98, 1.16), responseMs: { rise: 100, fall: 300 },
  }),
  electrical: printed({ supplyV: { min: 2.7, max: 5.5 }, inputHigh: { value: 2.2, unit: 'V' }, lcdDriveV: 4.5, operatingC: { min: 0, max: 40 } }),
  pins: printed([...BUS_PINS, ...BACKLIGHT_TERMINALS]),
};

const PC2402_ANH: Model = {
  ...TWO_LINE_MODULE,
  ...CONTROLLERS.NT3881D,
  id: 'PC2402LRS-ANH-H',
  columns: 24,
  rows: 2,
  rowMap: printed(rowMapFrom([0x00, 0x40], 24, 2)),
  controller: fact('NT3881D', 'inferred', 'its tables are those of PC2001LRS-LNH-H-Y2, which names the chip'),
  rom: CYRILLIC_ROM,
  look: printed({ ...LOOK_24X2, polariser: 'reflective' }),
  electrical: printed({ supplyV: FIVE_VOLTS, inputHigh: { value: 2.2, unit: 'V' }, lcdDriveV: 6.87, operatingC: { min: -20, max: 70 } }),
  pins: printed(BUS_PINS),
};

const PC2402_AWA: Model = {
  ...TWO_LINE_MODULE,
  ...CONTROLLERS.ST7066U,
  id: 'PC2402LRS-AWA-B',
  columns: 24,
  rows: 2,
  rowMap: printed(rowMapFrom([0x00, 0x40], 24, 2)),
  controller: printed('ST7066U'),
  rom: JAPANESE_ROM,
  look: printed(LOOK_24X2),
  electrical: printed({ supplyV: FIVE_VOLTS, inputHigh: { value: 0.7, unit: 'VDD' }, lcdDriveV: 4, operatingC: { min: 0, max: 50 } }),
  pins: printed([...BUS_PINS, ...BACKLIGHT_TERMINALS]),
};

const FOUR_LINE_STARTS = [0x00, 0x20, 0x40, 0x60];
const FOUR_LINE_SOURCE = 'the datasheet has no address map; other 4-line controllers put their lines 0x20 apart';

const PC2404: Model = {
  id: 'PC2404LRS-AJA-B',
  kind: 'powertip',
  columns: 24,
  rows: 4,
  rowMap: fact(rowMapFrom(FOUR_LINE_STARTS, 24, 4), 'assumed', FOUR_LINE_SOURCE),
  controller: printed(null),
  instructions: printed({ ...HD44780_INSTRUCTIONS, 'function-set': instruction('Function Set', '0 0 1 DL N x x 1', 'otherUs') }),
  correctN: printed(1),
  lineModes: fact(
    [{ starts: FOUR_LINE_STARTS.slice(0, 2), length: 24 }, { starts: FOUR_LINE_STARTS, length: 24 }],
    'assumed',
    FOUR_LINE_SOURCE,
  ),
  times: {
    clearUs: fact(1240, 'inferred', 'the datasheet prints 30 µs, too few clocks to fill 96 cells, so the time of Return Home is used'),
    homeUs: printed(1240),
    shiftUs: printed(45),
    otherUs: printed(30),
    writeUs: printed(30),
    readUs: printed(45),
  },
  oscillatorKhz: printed(330),
  powerOnWaitUs: fact(15_000, 'assumed', LIKE_HITACHI),
  busTiming: fact(
    { cycleNs: 500, pulseNs: 220, addressSetupNs: 40, addressHoldNs: 10, dataSetupNs: 60, dataHoldNs: 10, readDelayNs: 120 },
    'inferred',
    'the module’s datasheet, whose read and write headings look exchanged',
  ),
  rom: fact('A00', 'assumed', 'the chart is illegible; the A of ROM code JA suggests English/Japanese'),
  look: printed({
    ...LOOK_24X2,
    outlineMm: mm(125, 39), viewingAreaMm: mm(97, 27), activeAreaMm: mm(88.3, 23.4), responseMs: { rise: 130, fall: 250 },
  }),
  electrical: printed({ supplyV: FIVE_VOLTS, inputHigh: { value: 2.3, unit: 'V' }, lcdDriveV: 9.2, operatingC: { min: 0, max: 50 } }),
  pins: printed([
    ...SIXTEEN_PINS,
    { number: 17, name: 'VOUT', purpose: 'Negative supply for VO' },
    { number: 18, name: 'NC', purpose: 'Unused' },
  ]),
};

export const POWERTIP_MODELS: readonly Model[] = [PC2001, PC2002, PC2402_ANH, PC2402_AWA, PC2404];
