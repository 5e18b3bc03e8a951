import type { Token } from './token';

export interface Macro {
  readonly name: string;
  /** Undefined for an object-like macro. */
  readonly parameters: readonly string[] | undefined;
  readonly variadic: boolean;
  readonly body: readonly Token[];
}

/** Reads what follows `#define`. */
export function readMacro(line: readonly Token[]): Macro | undefined {
  const name = line.at(0);
  if (name?.kind !== 'name') return undefined;
  if (line[1]?.text !== '(' || line[1].afterSpace) {
    return { name: name.text, parameters: undefined, variadic: false, body: line.slice(1) };
  }
  const close = line.findIndex((token) => token.text === ')');
  if (close < 0) return undefined;
  const parameters = line.slice(2, close).filter((token) => token.kind === 'name').map((token) => token.text);
  const variadic = line[close - 1].text === '...';
  if (variadic && line[close - 2].kind !== 'name') parameters.push('__VA_ARGS__');
  return { name: name.text, parameters, variadic, body: line.slice(close + 1) };
}

/** A unit's macros over the platform's, which all units share. */
export class MacroTable {
  private readonly own = new Map<string, Macro | null>();

  constructor(private readonly predefined: ReadonlyMap<string, Macro> = new Map()) {}

  get(name: string): Macro | undefined {
    const own = this.own.get(name);
    return own === undefined ? this.predefined.get(name) : (own ?? undefined);
  }

  define(macro: Macro): void {
    this.own.set(macro.name, macro);
  }

  undefine(name: string): void {
    this.own.set(name, null);
  }

  definitions(): Macro[] {
    return [...this.own.values()].filter((macro) => macro !== null);
  }
}
