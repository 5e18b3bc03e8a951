import { CONTROLLERS } from './controllers';
import { fact } from './facts';
import { CONTROLLER_IDS, ROM_IDS } from './types';
import type { ExecutionTimes, Fact, Model } from './types';

export interface Overrides {
  /** One of CONTROLLER_IDS, in any letter case. An unknown name changes nothing. */
  readonly controller?: string;
  /** One of ROM_IDS, likewise. */
  readonly rom?: string;
  readonly oscillatorKhz?: number;
}

export function stated<T>(value: T): Fact<T> {
  return fact(value, 'user', 'your settings');
}

export function sameName(a: string, b: string | undefined): boolean {
  return a.toLowerCase() === b?.toLowerCase();
}

export function mapTimes(times: ExecutionTimes, change: (time: Fact<number>, key: keyof ExecutionTimes) => Fact<number>): ExecutionTimes {
  const changed = { ...times };
  for (const key of Object.keys(times) as (keyof ExecutionTimes)[]) changed[key] = change(times[key], key);
  return changed;
}

/** Returns the same object if nothing changes. */
export function withOverrides(model: Model, overrides: Overrides): Model {
  let result = model;
  const controller = CONTROLLER_IDS.find((id) => sameName(id, overrides.controller));
  if (controller && controller !== model.controller.value) {
    result = { ...result, slowestOscillatorKhz: undefined, ...CONTROLLERS[controller], controller: stated(controller) };
  }
  const rom = ROM_IDS.find((id) => sameName(id, overrides.rom));
  if (rom) result = { ...result, rom: stated(rom) };
  const khz = overrides.oscillatorKhz;
  return khz !== undefined && khz > 0 ? atOscillator(result, khz) : result;
}

/** An instruction takes a fixed number of clocks. */
function atOscillator(model: Model, khz: number): Model {
  const factor = model.oscillatorKhz.value / khz;
  const times = mapTimes(model.times, ({ value, basis, source }) =>
    fact(Math.round(value * factor * 10) / 10, basis, `${source}, scaled to ${khz} kHz`),
  );
  return { ...model, times, oscillatorKhz: stated(khz) };
}
