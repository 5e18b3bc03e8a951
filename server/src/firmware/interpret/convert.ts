import { stringFrom } from '../runtime/string-class';
import { fits, wrapper } from './arithmetic';
import { compileConstruction } from './construct';
import type { Context } from './context';
import { compileInitialiser } from './initialisers';
import { constant, type Evaluate, type Operand } from './operand';
import { isAggregate, isArithmetic, isOpaque, pointee, referent, sameType, type Type } from './types';

/** The operand as a value of `type`; for a reference, that is the address to bind. */
export function convert(context: Context, operand: Operand, type: Type): Operand {
  const { machine } = context;
  const { value } = operand;
  if (type.kind === 'reference') return { type, value: addressFor(context, operand, type.to) };
  if (operand.list) {
    const initialiser = compileInitialiser(context, type, operand.list, operand.list.span);
    const temporary = context.temporary(initialiser.type);
    if (initialiser.constant !== undefined) return constant(type, initialiser.constant);
    return { ...temporary, value: () => (initialiser.run(temporary.place.address()), temporary.value()) };
  }
  if (type.kind === 'record') {
    const offset = baseOffset(operand.type, type);
    if (offset !== undefined) return { type, value: () => value() + offset };
    const address = context.reserve(type.size);
    const construct = compileConstruction(context, type, [{ operand, span: machine.processor.statement, sources: 0 }], machine.processor.statement);
    return { type, value: () => (construct(address()), address()) };
  }
  if (type.kind === 'string') return operand.type.kind === 'string' ? operand : { type, value: stringFrom(machine, [operand]) };
  const offset = type.kind === 'pointer' && operand.type.kind === 'pointer' ? baseOffset(operand.type.to, type.to) : undefined;
  if (offset) return { type, value: () => value() + offset };
  if (fits(operand.type, type) || type.kind === 'void' || type.kind === 'auto' || type.kind === 'array') return { type, value, constant: operand.constant };
  const wrap = wrapper(type, machine.board);
  return fold(context, type, [operand], () => wrap(value()));
}

/** A constant if all `operands` are and nothing about the result is unknown. */
export function fold({ machine: { processor } }: Context, type: Type, operands: readonly Operand[], value: Evaluate): Operand {
  if (operands.some((operand) => operand.constant === undefined)) return { type, value };
  const { taint } = processor;
  processor.taint = 0;
  const result = value();
  const isKnown = processor.taint === 0;
  processor.taint = taint;
  return isKnown ? constant(type, result) : { type, value };
}

function baseOffset(derived: Type, base: Type): number | undefined {
  return derived.kind === 'record' ? derived.lineage().find(({ type }) => type === base)?.offset : undefined;
}

/** The address of the operand as a `type`, which is that of a temporary if it has none of its own. */
export function addressFor(context: Context, operand: Operand, type: Type): Evaluate {
  if (operand.place && (operand.register || isOpaque(type) || sameType(operand.type, type))) return operand.place.address;
  const { value } = convert(context, operand, type);
  if (isAggregate(type) || type.kind === 'function') return value;
  const { address, store } = context.temporary(type).place;
  return () => (store(address(), value()), address());
}

/** How badly an argument suits a parameter, for choosing among overloads; undefined if it cannot be passed. */
export function conversionCost(operand: Operand, parameter: Type): number | undefined {
  const [from, to] = [operand.type, referent(parameter)];
  if (sameType(from, to)) return 0;
  if (operand.list || isOpaque(from) || isOpaque(to) || to.kind === 'auto') return 3;
  if (isArithmetic(from) && isArithmetic(to)) {
    const isPromotion = from.kind === to.kind && to.size > from.size && (to.kind !== 'integer' || to.signed);
    return isPromotion ? 1 + to.size / 100 : from.kind === to.kind ? 2 : 2.5;
  }
  const target = pointee(from);
  if (to.kind === 'pointer') {
    if (target) return sameType(target, to.to) ? 0 : baseOffset(target, to.to) === undefined ? 4 : 1;
    return from.kind === 'function' ? 0 : operand.constant === 0 ? 3 : undefined;
  }
  if (to.kind === 'record') return baseOffset(from, to) !== undefined ? 1 : to.names.has(to.name) && from.kind !== 'record' ? 8 : undefined;
  if (to.kind === 'string') return target ? 5 : undefined;
  return to.kind === 'integer' && to.flavour === 'bool' && target ? 6 : undefined;
}
