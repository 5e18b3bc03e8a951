import { fact } from './facts';
import type { Basis, BusTiming, ControllerId, ExecutionTimes, Timing } from './types';

export type TimesUs = Readonly<Record<keyof ExecutionTimes, number>>;

/** Most tables have three figures: Clear and Home, the other instructions, and data. */
export function timeTable(slowUs: number, otherUs: number, dataUs: number, basis: Basis, source: string): ExecutionTimes {
  return {
    clearUs: fact(slowUs, basis, source),
    homeUs: fact(slowUs, basis, source),
    shiftUs: fact(otherUs, basis, source),
    otherUs: fact(otherUs, basis, source),
    writeUs: fact(dataUs, basis, source),
    readUs: fact(dataUs, basis, source),
  };
}

export const HITACHI_SHEET = 'Hitachi HD44780U datasheet';
const SITRONIX_SHEET = 'Sitronix ST7066U datasheet';
const SUNPLUS_SHEET = 'Sunplus SPLC780C datasheet';
const NOVATEK_MODULES = 'Powertip datasheets of NT3881 modules';
const SAMSUNG_DRIVERS = 'published KS0066U drivers';
export const LIKE_HITACHI = 'taken to match the HD44780U';

const HITACHI_BUS: BusTiming = {
  cycleNs: 500, pulseNs: 230, addressSetupNs: 40, addressHoldNs: 10, dataSetupNs: 80, dataHoldNs: 10, readDelayNs: 160,
};

export const CONTROLLERS: Readonly<Record<ControllerId, Timing>> = {
  HD44780U: {
    times: {
      ...timeTable(1520, 37, 37, 'datasheet', HITACHI_SHEET),
      clearUs: fact(1520, 'secondary', 'the datasheet leaves it blank; MAME gives it as many clocks as Return Home'),
    },
    oscillatorKhz: fact(270, 'datasheet', HITACHI_SHEET),
    slowestOscillatorKhz: fact(190, 'datasheet', HITACHI_SHEET),
    powerOnWaitUs: fact(15_000, 'datasheet', HITACHI_SHEET),
    busTiming: fact(HITACHI_BUS, 'datasheet', HITACHI_SHEET),
  },
  ST7066U: {
    times: timeTable(1520, 37, 37, 'datasheet', SITRONIX_SHEET),
    oscillatorKhz: fact(270, 'datasheet', SITRONIX_SHEET),
    slowestOscillatorKhz: fact(190, 'assumed', LIKE_HITACHI),
    powerOnWaitUs: fact(40_000, 'secondary', 'published ST7066U drivers'),
    busTiming: fact(
      { cycleNs: 1200, pulseNs: 140, addressSetupNs: 0, addressHoldNs: 10, dataSetupNs: 40, dataHoldNs: 10, readDelayNs: 100 },
      'datasheet',
      'Powertip PC2402LRS-AWA-B datasheet',
    ),
  },
  KS0066U: {
    times: timeTable(1530, 39, 43, 'secondary', SAMSUNG_DRIVERS),
    oscillatorKhz: fact(270, 'secondary', SAMSUNG_DRIVERS),
    slowestOscillatorKhz: fact(190, 'assumed', LIKE_HITACHI),
    powerOnWaitUs: fact(30_000, 'secondary', SAMSUNG_DRIVERS),
    busTiming: fact({ ...HITACHI_BUS, readDelayNs: 120 }, 'assumed', 'not checked against a datasheet'),
  },
  NT3881D: {
    times: timeTable(1640, 40, 40, 'datasheet', NOVATEK_MODULES),
    oscillatorKhz: fact(250, 'datasheet', NOVATEK_MODULES),
    powerOnWaitUs: fact(15_000, 'assumed', LIKE_HITACHI),
    busTiming: fact(
      {
        cycleNs: 500, pulseNs: 300, addressSetupNs: 60, addressSetup4BitNs: 100, addressHoldNs: 10,
        dataSetupNs: 100, dataHoldNs: 10, readDelayNs: 190,
      },
      'datasheet',
      NOVATEK_MODULES,
    ),
  },
  SPLC780: {
    times: timeTable(1520, 38, 38, 'datasheet', SUNPLUS_SHEET),
    oscillatorKhz: fact(270, 'datasheet', SUNPLUS_SHEET),
    slowestOscillatorKhz: fact(190, 'datasheet', SUNPLUS_SHEET),
    powerOnWaitUs: fact(15_000, 'datasheet', SUNPLUS_SHEET),
    busTiming: fact({ ...HITACHI_BUS, readDelayNs: 120 }, 'datasheet', SUNPLUS_SHEET),
  },
};
