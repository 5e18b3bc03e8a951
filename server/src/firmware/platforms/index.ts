import type { SourceFile } from '../../source/files';
import { Memo } from '../../source/memo';
import { extensionOf } from '../../source/paths';
import { RTOS_FILES } from '../libraries/kernels/freertos';
import { SKETCHES } from '../program/project';
import { summarise, type Summary } from '../program/summary';
import { ARDUINO, ARDUINO_32 } from './arduino';
import { AVR } from './avr';
import { ESP_IDF } from './esp-idf';
import { GENERIC } from './generic';
import { I8051 } from './i8051';
import { LPC_ARM7, LPC_CORTEX } from './lpc';
import { MBED } from './mbed';
import { MSP430 } from './msp430';
import { PIC } from './pic';
import { PICO } from './pico';
import type { Platform } from './platform';
import { Signs } from './signs';
import { STM32 } from './stm32';
import { TIVA } from './tiva';

/** The earlier of two with equal evidence wins. */
const PLATFORMS: readonly Platform[] = [ARDUINO, ARDUINO_32, AVR, PIC, I8051, MSP430, STM32, PICO, ESP_IDF, TIVA, LPC_ARM7, LPC_CORTEX, MBED];
const SKETCH_PLATFORMS: readonly Platform[] = [ARDUINO, ARDUINO_32];
/** Arduino cores are built on these, and a sketch may call them directly. */
const CORE_SDKS: readonly Platform[] = [ESP_IDF, PICO, STM32];

const HEADER_POINTS = 10;
const MOST_NAME_POINTS = 8;
/** A display driver named after its processor is still the user's own. */
const OWN_DRIVER = /lcd|hd44780|1602/;

/** Whether a file, by its name or its path in an `#include`, belongs to a vendor's SDK. Those are never read. */
export function isVendorFile(path: string): boolean {
  const lower = path.toLowerCase();
  return !OWN_DRIVER.test(lower) && (RTOS_FILES.test(lower) || PLATFORMS.some(({ vendorFiles }) => vendorFiles.test(lower)));
}

const cache = new Memo<SourceFile, readonly number[]>();

function evidenceIn(includes: Summary['includes'], names: readonly string[]): number[] {
  const headers = includes.map(({ name }) => name.toLowerCase().replaceAll('\\', '/'));
  return PLATFORMS.map(({ vendorFiles, evidence }) => {
    const points = Math.min(MOST_NAME_POINTS, names.filter((name) => evidence.test(name)).length);
    return points + (headers.some((name) => vendorFiles.test(name)) ? HEADER_POINTS : 0);
  });
}

export function detectPlatform(files: readonly SourceFile[], defines: readonly string[], tools = ''): Platform {
  const family = detectFamily(files, defines, tools);
  return family.configure?.(new Signs(files, defines, tools)) ?? family;
}

function coreOver(sdk: Platform): Platform {
  return {
    ...sdk,
    id: `arduino over ${sdk.id}`,
    name: `Arduino (${sdk.name})`,
    macros: `${sdk.macros ?? ''}\n${ARDUINO_32.macros}`,
    types: { ...sdk.types, ...ARDUINO_32.types },
    objects: ARDUINO_32.objects,
    constant: (name) => sdk.constant?.(name) ?? ARDUINO_32.constant?.(name),
    functions: { ...sdk.functions, ...ARDUINO_32.functions },
    configure: undefined,
  };
}

/** Goes by the headers and names that the program uses; its first file counts double. */
function detectFamily(files: readonly SourceFile[], defines: readonly string[], tools: string): Platform {
  const totals = evidenceIn([], defines);
  files.forEach((file, place) => {
    const points = cache.get(file) ?? evidenceIn(summarise(file).includes, [...summarise(file).names]);
    cache.set(file, points);
    points.forEach((each, index) => (totals[index] += place === 0 ? 2 * each : each));
  });
  const pointsOf = (platform: Platform): number => totals[PLATFORMS.indexOf(platform)];
  const stated = PLATFORMS.filter((platform) => platform.tools?.test(tools));
  const { defined } = summarise(files[0]);
  if (SKETCHES.has(extensionOf(files[0].path)) || (defined.has('setup') && defined.has('loop') && !defined.has('main'))) {
    const sdk = CORE_SDKS.find((platform) => pointsOf(platform) >= HEADER_POINTS);
    if (sdk) return coreOver(sdk);
    // Every sketch has Arduino's own names, so any sign of a 32-bit board decides.
    return stated.findLast((platform) => SKETCH_PLATFORMS.includes(platform)) ?? (pointsOf(ARDUINO_32) > 0 ? ARDUINO_32 : ARDUINO);
  }
  const [best] = (stated.length > 0 ? stated : PLATFORMS).toSorted((a, b) => pointsOf(b) - pointsOf(a));
  return stated.length > 0 || pointsOf(best) > 0 ? best : GENERIC;
}
