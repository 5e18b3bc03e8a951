import type { Expression, ExpressionOf } from '../syntax/tree';
import { compileAggregate } from './aggregates';
import type { Context } from './context';
import { compileExpression } from './expressions';
import { type Initialiser, scalar } from './initialisers';
import { arrayOf, type ArrayType, identical, pointee, type Type } from './types';

/** A std::array is held as a plain array, but unlike one it can be made from another: `pins(given)` or `pins = given`. */
export function compileArrayCopy(context: Context, type: ArrayType, value: Expression): Initialiser | undefined {
  const source = value.kind === 'list' && value.items.length === 1 && value.items[0].designators.length === 0 ? value.items[0].value : value;
  if (type.length === undefined || (source.kind !== 'name' && source.kind !== 'member' && source.kind !== 'index')) return undefined;
  const operand = compileExpression(context, source);
  const element = pointee(operand.type);
  if (!element || !identical(element, type.of)) return undefined;
  return { type, run: (address) => context.machine.copyObject(type, address, operand.value()) };
}

/** Lays a braced list out as an array, and points to it. */
export function pointerToList(context: Context, type: Type & { readonly to: Type }, { items, span }: ExpressionOf<'list'>): Initialiser {
  const list = compileAggregate(context, arrayOf(type.to, undefined), items, span);
  const address = context.reserve(list.type.size);
  return scalar(context, type, { type, value: () => (list.run(address()), address()) });
}
