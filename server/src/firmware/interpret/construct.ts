import type { Span } from '../../source/files';
import type { FunctionDeclaration } from '../syntax/tree';
import { type Argument, callFunction, callNative, chooseOverload, compileArguments } from './calls';
import type { Context } from './context';
import { compileInitialiser, type Initialise } from './initialisers';
import type { RecordType } from './record';
import { Scope, splitName } from './scope';
import type { Type } from './types';

export function hasConstructor(record: RecordType): boolean {
  return record.native !== undefined || record.names.get(record.name)?.kind === 'functions';
}

/** Whether zeroes are not enough to make one. */
export function needsConstruction(type: Type, depth = 0): boolean {
  if (type.kind === 'array') return needsConstruction(type.of, depth);
  if (type.kind !== 'record' || depth > 16) return false;
  const { bases, fields } = type.layout;
  return hasConstructor(type) || type.hasVirtuals || [...bases, ...fields].some((part) => ('value' in part && part.value) || needsConstruction(part.type, depth + 1));
}

/** Makes a whole object with the constructor that suits `values`. */
export function compileConstruction(context: Context, record: RecordType, values: readonly Argument[], span: Span): Initialise {
  const { machine } = context;
  const original = values.length === 1 && values[0].operand.type === record ? values[0].operand.value : undefined;
  if (original) return (address) => machine.copyObject(record, address, original());
  const construct = compileConstructor(context, record, values, span);
  const parts = record.isPolymorphic ? record.lineage() : [];
  return (address) => {
    const instance = { type: record };
    machine.memory.fill(address, record.size);
    for (const { offset } of parts) machine.instances.set(address + offset, instance);
    construct(address);
  };
}

function compileConstructor(context: Context, record: RecordType, values: readonly Argument[], span: Span): Initialise {
  const meaning = record.names.get(record.name);
  const chosen = meaning?.kind === 'functions' ? chooseOverload(meaning.set.overloads, values) : undefined;
  const native = record.native?.construct;
  let self = 0;
  const call = { name: record.name, span, values, self: (): number => self };
  const invoke = chosen?.hasBody ? callFunction(context, chosen, call) : native ? callNative(context, native, call) : undefined;
  if (!invoke) return compileMemberInitialisers(context, record, [], span);
  return (address) => {
    self = address;
    invoke.value();
  };
}

/** What a constructor does before its body: the bases, then the members in the order of their declaration. */
export function compileMemberInitialisers(context: Context, record: RecordType, given: FunctionDeclaration['initialisers'], span: Span): Initialise {
  const valueFor = (name: string): (typeof given)[number]['value'] | undefined => given.find((entry) => splitName(entry.name).last === name)?.value;
  const argumentsFor = (name: string): Argument[] => {
    const list = valueFor(name);
    return list?.kind === 'list' ? compileArguments(context, list.items.map((item) => item.value)) : [];
  };
  if (valueFor(record.name)) return compileConstructor(context, record, argumentsFor(record.name), span);

  const { bases, fields } = record.layout;
  const steps = bases.map(({ type, offset }) => ({ offset, run: compileConstructor(context, type, argumentsFor(type.name), span) }));
  for (const { name, type, offset, value: fallback } of fields) {
    const value = valueFor(name);
    if (!value && !fallback && !needsConstruction(type)) continue;
    const outer = context.scope;
    if (!value && context.self?.type !== record) context.scope = new Scope(record.scope, record.names);
    steps.push({ offset, run: compileInitialiser(context, type, value ?? fallback, span).run });
    context.scope = outer;
  }
  return (address) => {
    for (const { offset, run } of steps) run(address + offset);
  };
}
