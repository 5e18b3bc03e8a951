import type { Span } from '../../source/files';
import { type Processor, Taint } from '../board/processor';
import { stringFrom } from '../runtime/string-class';
import type { Expression, ListItem } from '../syntax/tree';
import { compileAggregate } from './aggregates';
import { compileArrayCopy, pointerToList } from './array-values';
import { compileArguments } from './calls';
import { compileConstruction, hasConstructor, needsConstruction } from './construct';
import type { Context } from './context';
import { passed } from './convert';
import { compileExpression } from './expressions';
import { isWideString, stringBytes } from './literals';
import type { Store } from './memory';
import { type Evaluate, fieldAt, type Operand, returning } from './operand';
import type { Field } from './record';
import { resolveType } from './resolve';
import { arrayOf, type ArrayType, isAggregate, isArithmetic, isOpaque, referent, type Type } from './types';

export type Initialise = (address: number) => void;

export interface Initialiser {
  /** With `auto` and a missing array length filled in. */
  readonly type: Type;
  readonly run: Initialise;
  readonly constant?: number;
}

/** Gives an object its first value. What has none is zeroed, so that runs repeat. */
export function compileInitialiser(context: Context, declared: Type, value: Expression | undefined, span: Span, bits?: Field['bits']): Initialiser {
  const { memory, types } = context.machine;
  if (!value) return { type: declared, run: bits ? (): void => undefined : compileDefault(context, declared, span) };
  // `Lcd lcd = Lcd(1, 2)` makes one object, and not a second to copy.
  if (value.kind === 'cast' && value.operand.kind === 'list' && context.machine.isCpp) {
    const type = resolveType(context.machine, context.scope, value.type);
    if (type.kind === 'record' && (declared === type || declared.kind === 'auto')) return compileInitialiser(context, type, value.operand, span);
  }
  const copy = declared.kind === 'array' && context.machine.isCpp ? compileArrayCopy(context, declared, value) : undefined;
  if (copy) return copy;
  if (value.kind === 'list') {
    // A parameter of type std::array is held as a pointer.
    if (declared.kind === 'pointer' && value.isBraced && value.items.length > 1 && context.machine.isCpp) return pointerToList(context, declared, value);
    if (declared.kind === 'record' && (hasConstructor(declared) || !value.isBraced)) {
      return { type: declared, run: compileConstruction(context, declared, compileArguments(context, value.items.map((item) => item.value)), span) };
    }
    if (declared.kind === 'string') {
      const operands = value.items.map((item) => compileExpression(context, item.value));
      return scalar(context, declared, { type: declared, value: stringFrom(context.machine, operands) });
    }
    if (isOpaque(declared) && (value.items.length !== 1 || value.items[0].designators.length > 0 || !value.isBraced)) return compileOpaque(context, declared, value.items);
    if (declared.kind === 'array' && declared.of.kind === 'auto' && value.items.length > 0) {
      return compileAggregate(context, arrayOf(types.decayed(compileExpression(context, value.items[0].value).type), undefined), value.items, span);
    }
    if (!isAggregate(declared)) return compileInitialiser(context, declared, value.items.at(0)?.value, span, bits);
    return compileAggregate(context, declared, value.items, span);
  }
  if (declared.kind === 'array' && value.kind === 'string' && !isWideString(value)) {
    const text = stringBytes(context, value);
    const type = completed(declared, text.length + 1);
    return { type, run: (address) => (memory.fill(address, type.size), memory.writeText(address, text.slice(0, type.size), [])) };
  }
  const operand = compileExpression(context, value);
  if (declared.kind === 'array' && operand.type.kind !== 'array') {
    const { value: explain } = context.unsupported('This way of filling an array', span);
    const type = completed(declared, 1);
    return { type, run: (address) => memory.fill(address, type.size, explain(), Taint.unknown) };
  }
  if (referent(declared).kind === 'auto') {
    return scalar(context, declared.kind === 'reference' ? { ...declared, to: operand.type } : types.decayed(operand.type), operand);
  }
  return scalar(context, declared.kind === 'pointer' && declared.to.kind === 'auto' ? types.decayed(operand.type) : declared, operand, bits);
}

/** The array, with the length that its initialiser gives it if it has none and too little room. */
export function completed(declared: ArrayType, length: number): ArrayType {
  return declared.length === undefined && declared.size <= length * declared.of.size ? arrayOf(declared.of, length) : declared;
}

export function scalar(context: Context, type: Type, operand: Operand, bits?: Field['bits']): Initialiser {
  const { machine } = context;
  const { value, constant } = passed(context, operand, type);
  const stored = type.kind === 'reference' ? machine.types.pointerTo(type.to) : type;
  const isPlain = !bits && (isArithmetic(stored) || stored.kind === 'pointer');
  const place = isPlain ? machine.memory.access(stored) : fieldAt(machine, { name: '', type: stored, offset: 0, bits, value: undefined }, returning(0)).place;
  return { type, run: storing(machine.processor, value, place?.store), constant };
}

const storing = (processor: Processor, value: Evaluate, store: Store | undefined): Initialise => (address) => {
  const outer = processor.taint;
  processor.taint = 0;
  const result = value();
  store?.(address, result);
  processor.taint |= outer;
};

export function compileDefault(context: Context, type: Type, span: Span): Initialise {
  const { memory } = context.machine;
  if (!needsConstruction(type)) return (address) => memory.fill(address, type.size);
  if (type.kind === 'record') return compileConstruction(context, type, [], span);
  const { of, length = 0 } = type as ArrayType;
  const element = compileDefault(context, of, span);
  return (address) => {
    for (let index = 0; index < length; index++) element(address + index * of.size);
  };
}

/** The members of a struct from a header that is not read are kept by name, for the platform to look at. */
function compileOpaque(context: Context, type: Type, items: readonly ListItem[]): Initialiser {
  const { board, memory } = context.machine;
  const members: { path: string[]; value: () => number }[] = [];
  const gather = (list: readonly ListItem[], outer: readonly string[]): void => {
    list.forEach(({ designators, value }, index) => {
      const path = [...outer, ...(designators.length > 0 ? designators.filter((step) => typeof step === 'string') : [String(index)])];
      if (value.kind === 'list') gather(value.items, path);
      else members.push({ path, value: compileExpression(context, value).value });
    });
  };
  gather(items, []);
  const run: Initialise = (address) => {
    memory.fill(address, type.size);
    for (const { path, value } of members) {
      board.registers.at(path.reduce((at, name) => board.registers.member(at, name).address, address)).stored = value();
    }
  };
  return { type, run };
}
