// An input is only a name and a number. The control that suits it is a guess, so any number can be typed as well.
import type { WhatIf } from '../../../server/src/analysis/types';
import { hexByte } from '../../../server/src/controller/decode';

export type InputKind = 'level' | 'port' | 'analogue' | 'number';

const KINDS: readonly (readonly [RegExp, InputKind])[] = [
  [/^digitalRead|ReadPin|ReadInputDataBit|^gpio_get(_level)?\(|^(R[A-H]|GP)[0-7]$|^P\d[._^][0-7]$|bits\.\w+\d$/i, 'level'],
  [/^(PIN[A-L]|PORT[A-H]|P\d(IN)?|GPIO)$/, 'port'],
  [/^analogRead|^ADRES|(^|[^a-z])adc/i, 'analogue'],
];
const EIGHT_BIT_RESULT = /^(ADC|ADRES)[HL]$/;
const FULL_SCALES = [255, 1023, 4095, 65535];

export function kindOf(name: string): InputKind {
  return KINDS.find(([pattern]) => pattern.test(name))?.[1] ?? 'number';
}

/** Decimal, or hexadecimal or binary as C writes them. Undefined for anything else, such as a number half typed. */
export function parseValue(text: string): number | undefined {
  const found = /^([-+]?)(0x[\da-f]+|0b[01]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)$/i.exec(text.trim());
  const size = Number(found?.[2]);
  return Number.isFinite(size) ? (found?.[1] === '-' ? 0 - size : size) : undefined;
}

export function formatValue(value: number, kind: InputKind): string {
  return kind === 'port' && Number.isInteger(value) && value >= 0 ? hexByte(value) : String(value);
}

/** Without the noise of binary fractions: one up from 0.1 is 1.1. */
export function stepped(value: number, step: number): number {
  return Number((value + step).toPrecision(15));
}

/** A slider's ends, which take in the `least` and `most` that the input has been. */
export function sliderRange(name: string, least: number, most: number): { min: number; max: number } {
  const roundUp = (size: number): number => 10 ** Math.max(2, Math.ceil(Math.log10(Math.max(size, 1))));
  const scales = kindOf(name) === 'analogue' ? FULL_SCALES.slice(EIGHT_BIT_RESULT.test(name) ? 0 : 1) : [];
  return { min: least < 0 ? -roundUp(-least) : 0, max: scales.find((scale) => scale >= most) ?? roundUp(most) };
}

/** Each thing that is being tried, in a few words. */
export function changesOf({ model, controller, rom, inputs = {} }: WhatIf): string[] {
  const values = Object.entries(inputs).map(([name, value]) => `${name} = ${formatValue(value, kindOf(name))}`);
  return [model, controller, rom && `ROM ${rom}`, ...values].filter((change) => change !== undefined);
}
