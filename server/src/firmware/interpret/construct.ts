import type { Span } from '../../source/files';
import { Taint } from '../board/processor';
import type { FunctionDeclaration } from '../syntax/tree';
import { type Argument, callFunction, callNative, chooseOverload, compileArguments } from './calls';
import type { Context } from './context';
import type { UserFunction } from './functions';
import { compileInitialiser, type Initialise } from './initialisers';
import type { RecordType } from './record';
import { lastName, Scope } from './scope';
import { referent, type Type } from './types';

function constructorsOf(record: RecordType): readonly UserFunction[] {
  const meaning = record.names.get(record.name);
  return meaning?.kind === 'functions' ? meaning.set.overloads : [];
}

/** Its own, or one that it may inherit. */
export function hasConstructor(record: RecordType): boolean {
  return record.lineage().some(({ type }) => type.native !== undefined || constructorsOf(type).length > 0);
}

export function copyConstructorOf(record: RecordType): UserFunction | undefined {
  return constructorsOf(record).find(({ hasBody, type: { parameters } }) => hasBody && parameters.length === 1 && referent(parameters[0]) === record);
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
  const [first] = values;
  if (values.length === 1 && first.operand.type === record && !copyConstructorOf(record)) return (address) => context.machine.copyObject(record, address, first.operand.value());
  const own = constructorsOf(record);
  const chosen = chooseOverload(own, values);
  const native = record.native?.construct;
  let self = 0;
  const call = { name: record.name, span, values, self: (): number => self };
  const invoke = chosen?.hasBody ? callFunction(context, chosen, call) : native ? callNative(context, native, call) : undefined;
  if (!invoke) {
    // Arguments that no constructor takes are for one that is inherited with `using`.
    const members = compileMemberInitialisers(context, record, [], span, chosen ? [] : values);
    if (chosen || own.length === 0 || values.length === 0 || record.layout.bases.length > 0) return members;
    const { value: explain } = context.unsupported(`This way of making a ${record.name}`, span);
    return (address) => (members(address), explain(), context.machine.memory.mark(address, record.size, Taint.unknown));
  }
  return (address) => {
    self = address;
    invoke.value();
  };
}

/** What a constructor does before its body: the bases, then the members in the order of their declaration. */
export function compileMemberInitialisers(
  context: Context,
  record: RecordType,
  given: FunctionDeclaration['initialisers'],
  span: Span,
  inherited: readonly Argument[] = [],
): Initialise {
  const valueFor = (name: string): (typeof given)[number]['value'] | undefined => given.find((entry) => lastName(entry.name) === name)?.value;
  const argumentsFor = (name: string): readonly Argument[] => {
    const list = valueFor(name);
    return list?.kind === 'list' ? compileArguments(context, list.items.map((item) => item.value)) : [];
  };
  if (valueFor(record.name)) return compileConstructor(context, record, argumentsFor(record.name), span);

  const { bases, fields } = record.layout;
  const baseSteps = bases.map(({ type, offset }, index) => {
    // A base may be written under a typedef's name.
    const name = given.find((entry) => context.scope.enter(entry.name)?.record === type)?.name ?? type.name;
    return { offset, run: compileConstructor(context, type, index === 0 && inherited.length > 0 ? inherited : argumentsFor(lastName(name)), span) };
  });
  let object = 0;
  const fieldSteps = fields.flatMap(({ name, type, offset, bits, value: fallback }) => {
    const value = valueFor(name);
    if (!value && !fallback && !needsConstruction(type)) return [];
    const { scope, self } = context;
    // A default value sees the class's members, and not the constructor's parameters.
    if (!value) Object.assign(context, { scope: new Scope(record.scope, record.names, record), self: { type: record, address: () => object } });
    const { run } = compileInitialiser(context, type, value ?? fallback, span, bits);
    Object.assign(context, { scope, self });
    return [{ offset, run }];
  });
  const { instances } = context.machine;
  const { isPolymorphic } = record;
  return (address) => {
    for (const { offset, run } of baseSteps) run(address + offset);
    const instance = isPolymorphic ? instances.get(address) : undefined;
    if (instance) instance.type = record;
    for (const { offset, run } of fieldSteps) run((object = address) + offset);
  };
}
