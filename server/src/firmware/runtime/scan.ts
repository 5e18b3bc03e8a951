import type { Machine } from '../interpret/machine';
import type { Native, Natives } from '../interpret/native';
import { fromBig } from '../interpret/wide';
import { storeThrough } from './math';

/** A number at the start of a text; `length` is 0 if there is none. */
interface Scanned {
  readonly value: number;
  readonly length: number;
}

function scanInteger({ board }: Machine, text: string, base: number, signed: boolean): Scanned {
  const [prefix, sign, hex] = /^\s*([-+]?)(0x(?=[\da-f]))?/i.exec(text) ?? ['', '', ''];
  const takesHex = Boolean(hex) && (base === 0 || base === 16);
  const start = prefix.length - (hex && !takesHex ? 2 : 0);
  const radix = takesHex ? 16 : base || (text[start] === '0' ? 8 : 10);
  let [end, value] = [start, 0n];
  for (; end < text.length && !Number.isNaN(parseInt(text[end], radix)); end++) value = BigInt.asUintN(64, value * BigInt(Math.trunc(radix)) + BigInt(parseInt(text[end], radix)));
  return { value: fromBig(sign === '-' ? -value : value, signed, board), length: end > start ? end : 0 };
}

function scanFloat(text: string): Scanned {
  const [written = ''] = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/i.exec(text) ?? [];
  return { value: Number(written), length: written.length };
}

/** `atoi` is `strtol` with no more arguments. */
function reader(returns: string, scan: (machine: Machine, text: string, base: number) => Scanned): Native {
  return {
    returns,
    steps: returns === 'double' || returns === 'float' ? 600 : 100,
    run: ([text, end, base = 10], machine, site): number => {
      const { value, length } = scan(machine, machine.text(text, undefined), base);
      storeThrough(machine, site, 1, end, text + length);
      return value;
    },
  };
}

const integerReader = (returns: string): Native => reader(returns, (machine, text, base) => scanInteger(machine, text, base, returns !== 'unsigned long long'));
const floatReader = (returns: string): Native => reader(returns, (_, text) => scanFloat(text));

const DIRECTIVE = /%(\*?)(\d*)(?:hh|ll|[hlLzjt])?(\[\^?\]?[^\]]*\]|[^])|\s+|[^]/g;
const BASES: Readonly<Record<string, number | undefined>> = { d: 10, u: 10, i: 0, x: 16, X: 16, o: 8 };

/** How much of `text` a `%c`, `%s` or `%[...]` takes. */
function textLength(text: string, letter: string): number {
  if (letter === 'c') return text.length;
  const isNegated = letter === 's' || letter[1] === '^';
  const written = letter === 's' ? ' \t-\r' : letter.slice(isNegated ? 2 : 1, -1);
  const ranges = [...written.matchAll(/([^])(?:-([^]))?/g)];
  return [...text, ''].findIndex((character) => character === '' || ranges.some(([, from, to = from]) => character >= from && character <= to) === isNegated);
}

const sscanf: Native = {
  steps: 1500,
  run: (values, machine, site) => {
    let text = machine.text(values[0], undefined);
    let next = 2;
    for (const [whole, skips, width, letter = '%'] of machine.text(values[1], undefined).matchAll(DIRECTIVE)) {
      if (/^\s/.test(whole) || !/^[%c[]/.test(letter)) text = text.trimStart();
      if (/^\s/.test(whole)) continue;
      if (text === '' && next === 2) return -1;
      if (letter === '%') {
        if (text[0] !== whole[0]) break;
        text = text.slice(1);
        continue;
      }
      if (!/^[cs[diuxXoefg]/.test(letter)) return machine.board.unknown(`sscanf's %${letter} is not supported, so its results are unknown.`);
      const field = text.slice(0, Number(width) || (letter === 'c' ? 1 : undefined));
      const base = BASES[letter];
      const number = base !== undefined ? scanInteger(machine, field, base, true) : /[efg]/.test(letter[0]) ? scanFloat(field) : undefined;
      const length = number?.length ?? textLength(field, letter);
      if (length === 0) break;
      if (!skips && number) storeThrough(machine, site, next, values[next++], number.value);
      else if (!skips) machine.memory.writeText(values[next++], field.slice(0, length) + (letter === 'c' ? '' : '\0'));
      text = text.slice(length);
    }
    return next - 2;
  },
};

/** The functions that read numbers from text. */
export const SCANNERS: Natives = {
  atoi: integerReader('int'),
  atol: integerReader('long'),
  atoll: integerReader('long long'),
  strtol: integerReader('long'),
  strtoul: integerReader('unsigned long'),
  strtoll: integerReader('long long'),
  strtoull: integerReader('unsigned long long'),
  atof: floatReader('double'),
  strtod: floatReader('double'),
  strtof: floatReader('float'),
  sscanf,
  sscanf_P: sscanf,
};
