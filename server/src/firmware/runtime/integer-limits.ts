import { Memo } from '../../source/memo';
import type { Library } from '../interpret/native';
import type { Target } from '../interpret/types';

const cache = new Memo<Target, Library>();

/** limits.h, stdint.h and inttypes.h. They are macros, as programs test them in `#if`. */
export function limitsFor(target: Target): Library {
  let library = cache.get(target);
  if (!library) cache.set(target, (library = { macros: definitions(target).map((line) => `#define ${line}`).join('\n') }));
  return library;
}

function definitions({ intBytes, longBytes, pointerBytes, charIsSigned }: Target): string[] {
  const length = (bytes: number): string => (bytes <= intBytes ? '' : bytes <= longBytes ? 'l' : 'll');
  const range = (signed: string, unsigned: string, bytes: number): string[] => {
    const half = 1n << BigInt(8 * bytes - 1);
    return [
      `${signed}_MAX ${half - 1n}${length(bytes)}`,
      `${signed}_MIN (-${signed}_MAX - 1)`,
      `${unsigned}_MAX ${2n * half - 1n}${bytes < intBytes ? '' : 'u'}${length(bytes)}`,
    ];
  };
  const fixedWidth = (bytes: number): string[] => [
    ...range(`INT${8 * bytes}`, `UINT${8 * bytes}`, bytes),
    ...[...'diuxX'].map((letter) => `PRI${letter}${8 * bytes} "${length(bytes)}${letter}"`),
    `INT${8 * bytes}_C(value) (value + 0${length(bytes)})`,
    `UINT${8 * bytes}_C(value) (value + 0${bytes < intBytes ? '' : 'u'}${length(bytes)})`,
  ];
  return [
    ...range('SCHAR', 'UCHAR', 1),
    ...range('SHRT', 'USHRT', 2),
    ...range('INT', 'UINT', intBytes),
    ...range('LONG', 'ULONG', longBytes),
    ...range('LLONG', 'ULLONG', 8),
    ...range('PTRDIFF', 'SIZE', pointerBytes),
    ...[1, 2, 4, 8].flatMap(fixedWidth),
    `CHAR_MAX ${charIsSigned ? 'SCHAR_MAX' : 'UCHAR_MAX'}`,
    `CHAR_MIN ${charIsSigned ? 'SCHAR_MIN' : 0}`,
  ];
}
