import { hexByte } from '../../controller/decode';
import type { Model } from '../../models/types';
import type { RuleContext } from '../rule';

/** "37 µs", "0.6 ms", "1.64 ms". */
export function duration(us: number): string {
  return us < 200 ? `${Number(us.toFixed(1))} µs` : `${Number((us / 1000).toFixed(3))} ms`;
}

/** A wait that is easy to type and no shorter than `us`. */
export function roundedUp(us: number): number {
  const step = us < 200 ? 1 : 100;
  return Math.ceil(Number((us / step).toFixed(3))) * step;
}

export function addressRange(start: number, length: number): string {
  return `${hexByte(start)}-${hexByte(start + length - 1)}`;
}

/** "a", "a and b", "a, b and c". */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items[items.length - 1]}`;
}

/** Whose figures the times and addresses are. A generic model has its controller's. */
export function chipName({ model }: RuleContext): string {
  return model.kind === 'generic' && model.controller.value ? `the ${model.controller.value}` : model.id;
}

export function glassName({ id, kind }: Model): string {
  return kind === 'generic' ? `the ${id} display` : id;
}
