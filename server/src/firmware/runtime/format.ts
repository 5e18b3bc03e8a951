import { Taint } from '../board/processor';
import type { Machine } from '../interpret/machine';
import { toBig } from '../interpret/wide';
import type { ArgumentList, Variadic } from './variadic';

/** Text with a taint for each character, so that a label stays certain beside an assumed number. */
export interface Formatted {
  readonly text: string;
  readonly taints: readonly number[];
}

const CONVERSION = /%([-+ #0]*)(\*|\d+)?(?:\.(\*|\d*))?(hh|ll|[hlLzjtbB])?([a-zA-Z%])/g;
const WIDEST = 1000;

/** `printf`'s formatting. */
export function format(machine: Machine, template: string, list: ArgumentList): Formatted {
  // After an argument that is not as wide as its conversion says, the real routine reads the rest from the wrong place.
  let doubt = 0;
  let text = '';
  const taints: number[] = [];
  const add = (piece: string, taint: number): void => {
    text += piece;
    while (taints.length < text.length) taints.push(taint);
  };
  let at = 0;
  for (const match of template.matchAll(CONVERSION)) {
    const [whole, given, widthText = '0', precisionText, length = '', letter] = match as (string | undefined)[] as [string, string, string?, string?, string?, string?];
    add(template.slice(at, match.index), 0);
    at = match.index + whole.length;
    if (letter === '%') {
      add('%', 0);
      continue;
    }
    const width = widthText === '*' ? list.next().value : Number(widthText);
    const precision = precisionText === undefined ? -1 : Math.min(WIDEST, precisionText === '*' ? list.next().value : Number(precisionText));
    const flags = width < 0 ? `${given}-` : given;
    const argument = list.next();
    machine.processor.taint = argument.taint | doubt;
    if (widthOf(machine, argument) > Math.max(lengthBytes(machine, length), machine.types.int.size) && /[diuxXoc]/.test(letter ?? '')) doubt = Taint.unknown;
    const body = convertOne(machine, letter ?? '', length, flags, precision, argument);
    const padsWithZeros = flags.includes('0') && Number.isFinite(argument.value) && !/[csS]/.test(letter ?? '') && (precision < 0 || /[feg]/i.test(letter ?? ''));
    add(pad(body, Math.min(WIDEST, Math.abs(width)), flags.includes('-'), padsWithZeros), machine.processor.taint);
  }
  add(template.slice(at), 0);
  machine.processor.taint = taints.reduce((all, taint) => all | taint, 0);
  return { text, taints };
}

function pad(body: string, width: number, isLeft: boolean, withZeros: boolean): string {
  if (isLeft) return body.padEnd(width);
  if (!withZeros) return body.padStart(width);
  const prefix = /^[-+ ]?(0x)?/i.exec(body)?.[0] ?? '';
  return prefix + body.slice(prefix.length).padStart(width - prefix.length, '0');
}

function lengthBytes({ types }: Machine, length: string): number {
  const { intBytes, longBytes, pointerBytes } = types.target;
  return { hh: 1, b: 1, B: 1, h: 2, l: longBytes, L: longBytes, ll: 8, j: 8, z: pointerBytes, t: pointerBytes }[length] ?? intBytes;
}

/** The bytes that an integer argument takes; NaN if that is not known. */
function widthOf({ types }: Machine, { type }: Variadic): number {
  return type?.kind === 'integer' && type.opaque === undefined ? Math.max(type.size, types.int.size) : NaN;
}

function convertOne(machine: Machine, letter: string, length: string, flags: string, precision: number, argument: Variadic): string {
  const { value, type } = argument;
  if (!/[diuxXocsSpfFeEgG]/.test(letter)) return (machine.board.unknown(`The conversion %${length}${letter} is not supported, so what it prints is unknown.`), '?');
  if (type?.kind === 'string') machine.board.unknown(`%${letter} is given a String object, so what it prints is unknown.`);
  const wantsFloat = /[feg]/i.test(letter);
  if (type && wantsFloat !== (type.kind === 'float')) {
    machine.board.unknown(`%${letter} is given ${wantsFloat ? 'an integer' : 'a floating-point value'}, so what it prints is unknown.`);
  }
  if (letter === 'c') return String.fromCharCode(value & 0xff);
  if (letter === 's' || letter === 'S') return machine.text(value, type).slice(0, precision < 0 ? undefined : precision);
  const plus = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  if (wantsFloat) {
    if (machine.board.platform.printfLacksFloats) machine.board.unknown(machine.board.platform.printfLacksFloats);
    const digits = formatFloat(Math.abs(value), letter.toLowerCase(), precision < 0 ? 6 : precision, flags.includes('#'));
    return (value < 0 || Object.is(value, -0) ? '-' : plus) + (letter < 'a' ? digits.toUpperCase() : digits);
  }
  const bytes = lengthBytes(machine, length);
  if (widthOf(machine, argument) < bytes) machine.board.unknown(`%${length}${letter} is given a narrower integer, so what it prints is unknown.`);
  const isSigned = letter === 'd' || letter === 'i';
  const whole = toBig(value, machine.board);
  const number = isSigned ? BigInt.asIntN(bytes * 8, whole) : BigInt.asUintN(bytes * 8, whole);
  const radix = letter === 'o' ? 8 : /[xp]/i.test(letter) ? 16 : 10;
  const digits = number === 0n && precision === 0 ? '' : (number < 0n ? -number : number).toString(radix).padStart(precision, '0');
  const alternate = flags.includes('#') && number !== 0n ? ({ 8: digits.startsWith('0') ? '' : '0', 16: '0x' }[radix as number] ?? '') : '';
  const text = (number < 0n ? '-' : isSigned ? plus : '') + alternate + digits;
  return letter === 'X' ? text.toUpperCase() : text;
}

function formatFloat(value: number, letter: string, precision: number, keepsPoint: boolean): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : 'inf';
  const exponential = (digits: number): string => {
    const [exact, power] = value.toExponential(Math.min(digits, 60) + 40).split('e');
    const even = tieToEven(exact);
    return (even === undefined ? value.toExponential(Math.min(digits, 60)) : `${even}e${power}`).replace(/e([-+])(\d)$/, 'e$10$2');
  };
  if (letter === 'e') return exponential(precision);
  if (letter === 'f') return fixed(value, precision) + (keepsPoint && precision === 0 ? '.' : '');
  const significant = Math.max(1, precision);
  const exponent = Number(exponential(significant - 1).split('e')[1]);
  const text = exponent < -4 || exponent >= significant ? exponential(significant - 1) : fixed(value, significant - 1 - exponent);
  return keepsPoint || !text.includes('.') ? text : text.replace(/\.?0*(e|$)/, '$1');
}

/** C rounds an exact tie to the even digit, where JavaScript rounds it up. `exact` has 40 digits to spare. */
function tieToEven(exact: string): string | undefined {
  const kept = exact.slice(0, -40).replace(/\.$/, '');
  return /^50*$/.test(exact.slice(-40)) && /[02468]$/.test(kept) ? kept : undefined;
}

export function fixed(value: number, precision: number): string {
  const digits = Math.max(0, Math.min(precision, 60));
  if (!(Math.abs(value) < 1e21)) return Number.isFinite(value) ? `${BigInt(value)}${(0).toFixed(digits).slice(1)}` : formatFloat(Math.abs(value), 'f', 0, false);
  return tieToEven(value.toFixed(digits + 40)) ?? value.toFixed(digits);
}

/** As `dtostrf` spells it: ties round away from zero, and a 32-bit float has eight digits and then zeroes. */
export function fixedWidth({ types }: Machine, value: number, width: number, precision: number): string {
  const digits = Math.max(0, Math.min(precision, 60));
  const magnitude = Math.abs(types.double.size === 4 ? Math.fround(value) : value);
  const isCut = types.double.size === 4 && magnitude >= 10 ** (7 - digits);
  const shown = isCut ? Number(magnitude.toPrecision(8)) : magnitude;
  const text = (value < 0 ? '-' : '') + (shown < 1e21 ? shown.toFixed(digits) : fixed(shown, digits).toUpperCase());
  return width < 0 ? text.padEnd(Math.min(-width, 128)) : text.padStart(Math.min(width, 127));
}

/** As `itoa` and Arduino's Print spell it: only base ten has a sign. */
export function inRadix(value: number | bigint, radix: number, bytes: number): string {
  const whole = typeof value === 'bigint' ? value : BigInt(Number.isFinite(value) ? Math.trunc(value) : 0);
  return radix >= 2 && radix <= 36 && radix !== 10 ? BigInt.asUintN(bytes * 8, whole).toString(Math.trunc(radix)) : whole.toString();
}
