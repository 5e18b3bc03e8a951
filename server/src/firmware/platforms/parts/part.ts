import type { RegisterMap } from '../../board/registers';
import type { Library, Native, Natives } from '../../interpret/native';

/** A share of a platform's tables: one peripheral, or the core. */
export type Part = Library & RegisterMap;

/** An earlier part wins. */
export function combine(...parts: readonly Part[]): Part {
  function first<T>(find: (part: Part) => T | undefined): T | undefined {
    for (const part of parts) {
      const found = find(part);
      if (found !== undefined) return found;
    }
    return undefined;
  }
  const backwards = parts.toReversed();
  return {
    macros: backwards.flatMap(({ macros }) => macros ?? []).join('\n'),
    types: Object.fromEntries(backwards.flatMap(({ types = {} }) => Object.entries(types))),
    functions: Object.fromEntries(backwards.flatMap(({ functions = {} }) => Object.entries(functions))),
    functionLike: (name) => first((part) => part.functionLike?.(name)),
    constant: (name) => first((part) => part.constant?.(name)),
    register: (name) => first((part) => part.register?.(name)),
    registerAt: (address) => first((part) => part.registerAt?.(address)),
  };
}

export function prefixed(prefix: string, values: Readonly<Record<string, number>>): Record<string, number> {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [prefix + name, value]));
}

/** Bits by their positions, in the three spellings of CMSIS headers. */
export function bitNames(prefix: string, positions: Readonly<Record<string, number>>): Record<string, number> {
  const spellings = ([name, bit]: [string, number]): [string, number][] => [[name, 2 ** bit], [`${name}_Msk`, 2 ** bit], [`${name}_Pos`, bit]];
  return prefixed(prefix, Object.fromEntries(Object.entries(positions).flatMap(spellings)));
}

/** The number in the first group of `pattern`, if the name matches. */
export function numberIn(name: string, pattern: RegExp): number | undefined {
  const digits = pattern.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** For an SDK whose sources may lie in the project under names that cannot be told from the user's. */
export function overriding(functions: Natives): Natives {
  return Object.fromEntries(Object.entries(functions).map(([name, native]) => [name, { ...native, overrides: true }]));
}

export const answers = (value: number): Native => ({ steps: 6, run: () => value });

/** A call that succeeds, takes any time, and does nothing that a display could see. */
export const SET_UP: Native = { run: (_, { board }) => board.clock.waitOpen() };
