import type { Span } from '../../source/files';
import type { Expression, ListItem } from '../syntax/tree';
import { compileArguments } from './calls';
import { compileConstruction, hasConstructor, needsConstruction } from './construct';
import type { Context } from './context';
import { convert } from './convert';
import { compileExpression } from './expressions';
import { stringBytes } from './literals';
import { fieldAt, type Operand } from './operand';
import type { Field } from './record';
import { stringFrom } from '../runtime/string-class';
import { arrayOf, type ArrayType, isAggregate, isOpaque, referent, type Type } from './types';

export type Initialise = (address: number) => void;

export interface Initialiser {
  /** With `auto` and a missing array length filled in. */
  readonly type: Type;
  readonly run: Initialise;
  readonly constant?: number;
}

/** Gives an object its first value. What has none is zeroed, so that runs repeat. */
export function compileInitialiser(context: Context, declared: Type, value: Expression | undefined, span: Span): Initialiser {
  const { memory, types } = context.machine;
  if (!value) return { type: declared, run: compileDefault(context, declared, span) };
  if (value.kind === 'list') {
    if (declared.kind === 'record' && (hasConstructor(declared) || !value.isBraced)) {
      return { type: declared, run: compileConstruction(context, declared, compileArguments(context, value.items.map((item) => item.value)), span) };
    }
    if (declared.kind === 'string') {
      const operands = value.items.map((item) => compileExpression(context, item.value));
      return scalar(context, declared, { type: declared, value: stringFrom(context.machine, operands) });
    }
    if (isOpaque(declared) && (value.items.length !== 1 || value.items[0].designators.length > 0 || !value.isBraced)) return compileOpaque(context, declared, value.items);
    if (!isAggregate(declared)) return compileInitialiser(context, declared, value.items.at(0)?.value, span);
    return compileAggregate(context, declared, value.items, span);
  }
  if (declared.kind === 'array' && value.kind === 'string') {
    const text = stringBytes(value);
    const type = arrayOf(declared.of, declared.length ?? text.length + 1);
    return { type, run: (address) => (memory.fill(address, type.size), memory.writeText(address, text.slice(0, type.size), [])) };
  }
  const operand = compileExpression(context, value);
  if (referent(declared).kind === 'auto') {
    return scalar(context, declared.kind === 'reference' ? { ...declared, to: operand.type } : types.decayed(operand.type), operand);
  }
  return scalar(context, declared.kind === 'pointer' && declared.to.kind === 'auto' ? types.decayed(operand.type) : declared, operand);
}

function scalar(context: Context, type: Type, operand: Operand, bits?: Field['bits']): Initialiser {
  const { machine } = context;
  const { processor } = machine;
  const { value, constant } = convert(context, operand, type);
  const stored = type.kind === 'reference' ? machine.types.pointerTo(type.to) : type;
  const { place } = fieldAt(machine, { name: '', type: stored, offset: 0, bits, value: undefined }, () => 0);
  const run: Initialise = (address) => {
    const outer = processor.taint;
    processor.taint = 0;
    place?.store(address, value());
    processor.taint |= outer;
  };
  return { type, run, constant };
}

function compileDefault(context: Context, type: Type, span: Span): Initialise {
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

function compileAggregate(context: Context, declared: Type, items: readonly ListItem[], span: Span): Initialiser {
  const steps: { offset: number; run: Initialise }[] = [];
  const operands = new Map<Expression, Operand>();
  const operandOf = (value: Expression): Operand => {
    if (!operands.has(value)) operands.set(value, compileExpression(context, value));
    return operands.get(value) as Operand;
  };

  /** Takes items for one array or record, and returns how many elements they reach. Inner braces may be left out. */
  function fill(type: Type, offset: number, queue: { items: readonly ListItem[]; at: number }, ownsBraces: boolean): number {
    const fields = type.kind === 'record' ? type.layout.fields.filter((field) => field.name !== '' || !field.bits) : [];
    const capacity = type.kind === 'array' ? (type.length ?? Infinity) : type.kind === 'record' && type.isUnion ? 1 : fields.length;
    let reached = 0;
    for (let index = 0, first = queue.at; queue.at < queue.items.length; reached = Math.max(reached, ++index)) {
      const [designator, ...deeper] = queue.items[queue.at].designators as (string | Expression | undefined)[];
      if (designator !== undefined && !ownsBraces && queue.at > first) break;
      const isDesignated = designator !== undefined && ownsBraces;
      if (isDesignated) index = typeof designator === 'string' ? fields.findIndex(({ name }) => name === designator) : (operandOf(designator).constant ?? index);
      else if (index >= capacity) break;
      const named = isDesignated && typeof designator === 'string' && type.kind === 'record' ? type.field(designator) : undefined;
      const slot = type.kind === 'array' ? { type: type.of, offset: index * type.of.size, bits: undefined } : (named ?? fields[index]);
      const { value } = queue.items[queue.at];
      const before = queue.at;
      if (!slot || (type.kind === 'array' && (index < 0 || index >= capacity))) queue.at++;
      else if (isDesignated && deeper.length > 0) fill(slot.type, offset + slot.offset, { items: [{ designators: deeper as ListItem['designators'], value: queue.items[queue.at++].value }], at: 0 }, true);
      else if (needsInnerBraces(slot.type, value)) fill(slot.type, offset + slot.offset, queue, false);
      else steps.push({ offset: offset + slot.offset, run: element(slot.type, queue.items[queue.at++].value, slot.bits) });
      if (queue.at === before) queue.at++;
    }
    return reached;
  }

  function needsInnerBraces(type: Type, value: Expression): boolean {
    if (!isAggregate(type) || value.kind === 'list') return false;
    if (type.kind === 'array') return !(value.kind === 'string' && type.of.kind === 'integer');
    return type.kind === 'record' && !hasConstructor(type) && operandOf(value).type !== type;
  }

  function element(type: Type, value: Expression, bits: Field['bits']): Initialise {
    const isWhole = value.kind === 'list' || type.kind === 'array';
    return (isWhole ? compileInitialiser(context, type, value, span) : scalar(context, type, operandOf(value), bits)).run;
  }

  const only = items.length === 1 && items[0].designators.length === 0 ? items[0].value : undefined;
  if (declared.kind === 'array' && declared.of.kind === 'integer' && only?.kind === 'string') return compileInitialiser(context, declared, only, span);
  const reached = fill(declared, 0, { items, at: 0 }, true);
  const type = declared.kind === 'array' ? arrayOf(declared.of, declared.length ?? reached) : declared;
  const clear = type.kind === 'record' ? compileDefault(context, type, span) : (address: number): void => context.machine.memory.fill(address, type.size);
  return {
    type,
    run: (address): void => {
      clear(address);
      for (const { offset, run } of steps) run(address + offset);
    },
  };
}
