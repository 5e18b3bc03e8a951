import { type Frame, Taint, taintOf } from '../board/processor';
import type { Machine } from '../interpret/machine';
import type { Library, NativeSite } from '../interpret/native';
import type { Type } from '../interpret/types';

export interface Variadic {
  readonly value: number;
  readonly type: Type | undefined;
  readonly taint: number;
}

/** The arguments of a call from some place on. A `va_list` holds the number of one of these. */
export class ArgumentList {
  constructor(
    private readonly frame: Frame | undefined,
    private at: number,
  ) {}

  next(): Variadic {
    const { frame } = this;
    const index = this.at++;
    if (!frame || index >= frame.values.length) return { value: 0, type: undefined, taint: Taint.unknown };
    return { value: frame.values[index], type: (frame.site as Partial<NativeSite>).types?.[index], taint: taintOf(frame, index) };
  }

  copy(): ArgumentList {
    return new ArgumentList(this.frame, this.at);
  }
}

const OPEN_LISTS = 256;
const createLists = (): { open: ArgumentList[]; count: number } => ({ open: [], count: 0 });

function open(machine: Machine, list: ArgumentList): number {
  const lists = machine.board.state(createLists);
  const handle = lists.count++ % OPEN_LISTS;
  lists.open[handle] = list;
  return handle;
}

export function listOf(machine: Machine, handle: number): ArgumentList {
  return machine.board.state(createLists).open[handle] ?? new ArgumentList(undefined, 0);
}

export function nextVariadic(machine: Machine, handle: number): number {
  const { value, taint } = listOf(machine, handle).next();
  machine.processor.taint |= taint;
  return value;
}

export const STDARG: Library = {
  macros: `#define va_start(list, last) ((list) = __va_start())
#define va_copy(to, from) ((to) = __va_copy(from))
#define va_end(list) ((void)0)`,
  types: { va_list: 'int' },
  functions: {
    __va_start: { run: (_, machine) => open(machine, new ArgumentList(machine.processor.frame, machine.namedParameters)) },
    __va_copy: { run: ([handle], machine) => open(machine, listOf(machine, handle).copy()) },
  },
};
