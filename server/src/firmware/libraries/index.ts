import type { SourceFile } from '../../source/files';
import { Memo } from '../../source/memo';
import { FREERTOS } from './kernels/freertos';
import type { Platform } from '../platforms/platform';
import { Signs } from '../platforms/signs';
import { summarise } from '../program/summary';
import { LCD_I2C, LIQUID_CRYSTAL_PCF8574 } from './backpack-libraries';
import { CALLBACK_TIMERS } from './callback-timers';
import { CCS_LCD } from './ccs-lcd';
import { CODEVISION_LCD } from './codevision-lcd';
import { FLEURY_I2C, FLEURY_LCD } from './fleury';
import { HD44780 } from './hd44780';
import { OTHER_KERNELS } from './kernels/other-kernels';
import type { KnownLibrary } from './library';
import { LIQUID_CRYSTAL } from './liquid-crystal';
import { LIQUID_CRYSTAL_I2C } from './liquid-crystal-i2c';
import { ADAFRUIT_LIQUID_CRYSTAL, GROVE_LCD } from './liquid-crystal-kin';
import { MIKROC_LCD } from './mikroc-lcd';
import { STARTED_TIMERS } from './started-timers';
import { TIME_LIB } from './time-lib';
import { XLCD } from './xlcd';

const LIBRARIES: readonly KnownLibrary[] = [
  LIQUID_CRYSTAL, LIQUID_CRYSTAL_I2C, LIQUID_CRYSTAL_PCF8574, LCD_I2C, ADAFRUIT_LIQUID_CRYSTAL, GROVE_LCD, HD44780,
  FLEURY_LCD, FLEURY_I2C, MIKROC_LCD, CCS_LCD, CODEVISION_LCD, XLCD, FREERTOS, OTHER_KERNELS, CALLBACK_TIMERS, STARTED_TIMERS, TIME_LIB,
];

export const LIBRARY_HEADERS = new RegExp(LIBRARIES.flatMap(({ headers }) => headers?.source ?? []).join('|'));

const cache = new Memo<SourceFile, readonly KnownLibrary[]>();

export function librariesFor(files: readonly SourceFile[], platform: Platform): KnownLibrary[] {
  const used = files.flatMap((file) => {
    const names = cache.has(file) ? [] : [...summarise(file).names];
    if (!cache.has(file)) cache.set(file, LIBRARIES.filter(({ evidence }) => names.some((name) => evidence.test(name))));
    return cache.get(file) ?? [];
  });
  return LIBRARIES.filter((library) => used.includes(library)).flatMap((library) => (library.configure ? (library.configure(new Signs(files), platform) ?? []) : library));
}
