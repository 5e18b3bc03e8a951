import type { Span } from '../../source/files';
import { stringFrom } from '../runtime/string-class';
import type { ExpressionOf } from '../syntax/tree';
import { converter, fits, type Unary } from './arithmetic';
import { callConversion, conversionsOf } from './callees';
import { compileConstruction, copyConstructorOf } from './construct';
import type { Context } from './context';
import { compileInitialiser } from './initialisers';
import { entryOf, NATIVE_CONVERSION } from './native';
import { constant, type Evaluate, offsetBy, type Operand } from './operand';
import type { RecordType } from './record';
import { BOOL, identical, isAggregate, isArithmetic, isEnum, isOpaque, pointee, referent, sameType, type Type } from './types';

/** The operand as a value of `type`; for a reference, that is the address to bind. */
export function convert(context: Context, operand: Operand, type: Type): Operand {
  const { machine } = context;
  const { value } = operand;
  if (type.kind === 'reference') return { type, value: addressFor(context, operand, type.to) };
  if (operand.list) return fromList(context, operand.list, type);
  if (type.kind === 'record') {
    const offset = baseOffset(operand.type, type);
    return offset === undefined ? constructed(context, operand, type) : { type, value: offsetBy(value, offset) };
  }
  // A handle from a missing header takes whatever it is given.
  if (operand.type.kind === 'record' && type.kind !== 'void' && type.kind !== 'auto' && !isOpaque(type)) {
    return convert(context, scalarOf(context, operand, machine.processor.statement, type), type);
  }
  if (type.kind === 'string') return operand.type.kind === 'string' ? operand : { type, value: stringFrom(machine, [operand]) };
  if (type.kind === 'pointer' && operand.type.kind === 'pointer') return { type, value: reinterpreted(value, operand.type.to, type.to), constant: operand.constant };
  if (fits(operand.type, type) || type.kind === 'void' || type.kind === 'auto' || type.kind === 'array') return { type, value, constant: operand.constant };
  return fold(context, type, operand.constant !== undefined, changed(converter(operand.type, type, machine.board), value));
}

export const changed = (change: Unary, value: Evaluate): Evaluate => () => change(value());

function fromList(context: Context, list: ExpressionOf<'list'>, type: Type): Operand {
  const initialiser = compileInitialiser(context, type, list, list.span);
  const temporary = context.temporary(initialiser.type);
  if (initialiser.constant !== undefined) return constant(type, initialiser.constant);
  return { ...temporary, value: () => (initialiser.run(temporary.place.address()), temporary.value()) };
}

function constructed(context: Context, operand: Operand, type: RecordType): Operand {
  const span = context.machine.processor.statement;
  const address = context.reserve(type.size);
  const construct = compileConstruction(context, type, [{ operand, span, sources: 0 }], span);
  return { type, value: () => (construct(address()), address()) };
}

/** As `convert`, for the first value of a parameter or a variable, which a copy constructor makes if there is one. */
export function passed(context: Context, operand: Operand, type: Type): Operand {
  const isCopy = type.kind === 'record' && operand.type === type && !operand.isTemporary && copyConstructorOf(type);
  return isCopy ? constructed(context, operand, type) : convert(context, operand, type);
}

/** An object where a number or a pointer is needed. Anything else is returned as it is. */
export function scalarOf(context: Context, operand: Operand, span: Span, wanted: Type = BOOL): Operand {
  if (operand.type.kind !== 'record') return operand;
  const converted = callConversion(context, operand, wanted, span);
  return converted && converted.type.kind !== 'record' ? converted : context.unsupported(`Using ${operand.type.name || 'a struct'} as a number`, span);
}

/** A constant if its operands are and nothing about the result is unknown. */
export function fold({ machine: { processor } }: Context, type: Type, hasConstantOperands: boolean, value: Evaluate): Operand {
  if (!hasConstantOperands) return { type, value };
  const { taint } = processor;
  processor.taint = 0;
  const result = value();
  const isKnown = processor.taint === 0;
  processor.taint = taint;
  return isKnown ? constant(type, result) : { type, value };
}

/** The address of an object as that of its base, or of the object that it is a base of. Null stays null. */
export function reinterpreted(address: Evaluate, from: Type, to: Type): Evaluate {
  const offset = baseOffset(from, to) ?? -(baseOffset(to, from) ?? 0);
  if (offset === 0) return address;
  return () => {
    const at = address();
    return at && at + offset;
  };
}

function baseOffset(derived: Type, base: Type): number | undefined {
  return derived.kind === 'record' && base.kind === 'record' ? derived.lineage().find(({ type }) => type === base)?.offset : undefined;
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
  if (identical(from, to)) return 0;
  if (isEnum(to) && !isOpaque(from)) return isArithmetic(from) ? 9 : undefined;
  if (sameType(from, to)) return 'name' in to && to.name ? 0.6 : 0.5;
  if (operand.list || isOpaque(from) || isOpaque(to) || to.kind === 'auto') return 3;
  if (isArithmetic(from) && isArithmetic(to)) {
    const isPromotion = from.kind === to.kind && to.size > from.size && (to.kind !== 'integer' || to.signed);
    return isPromotion ? 1 + to.size / 100 + (to.kind === 'integer' && to.name ? 0.005 : 0) : from.kind === to.kind ? 2 : 2.5;
  }
  if (from.kind === 'record' && to.kind !== 'record') return conversionsOf(from).length > 0 || entryOf(from.native?.methods, NATIVE_CONVERSION) ? 7 : undefined;
  const target = pointee(from);
  if (to.kind === 'pointer') {
    if (target) return sameType(target, to.to) ? 0 : baseOffset(target, to.to) === undefined ? 4 : 1;
    return from.kind === 'function' ? 0 : operand.constant === 0 ? 3 : undefined;
  }
  if (to.kind === 'record') return baseOffset(from, to) !== undefined ? 1 : to.names.has(to.name) && from.kind !== 'record' ? 8 : undefined;
  if (to.kind === 'string') return target ? 5 : undefined;
  return to.kind === 'integer' && to.flavour === 'bool' && target ? 6 : undefined;
}
