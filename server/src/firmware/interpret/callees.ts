import type { Span } from '../../source/files';
import { roleOf } from '../names/roles';
import { STRING_METHODS } from '../runtime/string-class';
import { CONVERSION } from '../syntax/functions';
import type { Expression, ExpressionOf } from '../syntax/tree';
import { compileMember, compileObject } from './access';
import { callFunction, callNative, type CallShape, chooseOverload, compileArguments, compileInvocation, nativeInvoker, unseenInvoker } from './calls';
import type { Context } from './context';
import { addressFor, conversionCost, convert } from './convert';
import { compileExpression } from './expressions';
import type { Callable, FunctionSet, Invoke, UserFunction } from './functions';
import type { Machine } from './machine';
import { entryOf, type Native, NATIVE_CONVERSION } from './native';
import { constant, type Evaluate, type Operand } from './operand';
import { ELEMENTS, type RecordType } from './record';
import { lastName, type Scope, splitName } from './scope';
import { isAggregate, pointee, referent, type Type } from './types';

const ARRAY_METHODS = new Set(['at', 'size', 'data']);

/** Works out what a call calls. `isUsed` is false where the result is thrown away. */
export function compileCall(context: Context, expression: ExpressionOf<'call'>, isUsed = true): Operand {
  const { callee, span } = expression;
  if (callee.kind === 'member') return compileMethodCall(context, callee, expression, isUsed);
  const name = callee.kind === 'name' ? lastName(callee.name) : '';
  const meaning = callee.kind === 'name' ? context.scope.find(callee.name) : undefined;
  const made = meaning ? undefined : asNew(expression, name);
  if (made) return compileExpression(context, made);
  const isIndirect = callee.kind !== 'name' || (meaning !== undefined && meaning.kind !== 'functions' && meaning.kind !== 'type');
  const template = callee.kind === 'name' && callee.typeArguments ? { machine: context.machine, scope: context.scope, given: callee.typeArguments } : undefined;
  const call: CallShape = { name, span, values: compileArguments(context, expression.values), self: undefined, template };
  if (isIndirect) return callPointer(context, compileExpression(context, callee), call, isUsed);

  const set = meaning?.kind === 'functions' ? meaning.set : undefined;
  const { self } = context;
  if (self && (set ? set.owner : true)) {
    const method = callQualified(context, self.type, callee.name, { ...call, self: self.address }, isUsed);
    if (method) return method;
    if (ARRAY_METHODS.has(name) && self.type.field(ELEMENTS)) {
      return compileMethodCall(context, { kind: 'member', base: { kind: 'name', name: ELEMENTS, span }, name, isArrow: false, span }, expression, isUsed);
    }
  }
  return callNamed(context, set && overloadFor(set.overloads, call, context.scope), call, isUsed);
}

/** `make_unique<T>(a)` and `make_shared<T>(a)` are `new T(a)`. */
function asNew({ callee, values, span }: ExpressionOf<'call'>, name: string): ExpressionOf<'new'> | undefined {
  const made = (name === 'make_unique' || name === 'make_shared') && callee.kind === 'name' ? callee.typeArguments?.at(0) : undefined;
  if (!made || !('type' in made) || made.type.kind !== 'named') return undefined;
  return { kind: 'new', type: made.type, value: { kind: 'list', items: values.map((value) => ({ designators: [], value })), isBraced: false, span }, span };
}

/** The best overload, or else any: a call that suits none is the compiler's to report. */
function overloadFor(overloads: readonly UserFunction[], { values, template }: CallShape, scope: Scope): UserFunction | undefined {
  // In C++, too many arguments for them all mean an overload in a header that is not seen.
  if (scope.isCpp && overloads.every(({ type }) => values.length > type.parameters.length && !type.variadic)) return undefined;
  if (overloads.length === 1 && overloads[0].declaration.templateParameters.length === 0) return overloads[0];
  return chooseOverload(overloads, values, template) ?? overloads.find(({ hasBody }) => hasBody) ?? overloads[0];
}

/** A method by the name that is written: `Base::draw` starts the search at that class, and is never virtual. */
function callQualified(context: Context, record: RecordType, written: string, call: CallShape, isUsed: boolean): Operand | undefined {
  if (written === call.name) return callMethod(context, record, call, isUsed, true);
  const { qualifier } = splitName(written);
  const named = context.scope.enter(qualifier)?.record;
  const base = record.lineage().find(({ type }) => type === named || type.name === lastName(qualifier));
  return base && callMethod(context, base.type, { ...call, self: () => (call.self?.() ?? 0) + base.offset }, isUsed, false);
}

/** What a pointer to a function calls: the same as a call by its name would. */
export function callableOf(machine: Machine, set: FunctionSet): Callable {
  const { name, overloads: [first] } = set;
  const native = first.hasBody ? undefined : machine.environment.function(name);
  if (native) return nativeCallable(machine, name, native);
  const role = roleOf(name, machine.board.settings);
  if (role) return { name, invoke: machine.named.invoker(role, first.hasBody ? first.invoke : undefined, []) };
  return first.hasBody ? first : { name, invoke: unseenInvoker(machine, { name, span: first.declaration.span, values: [] }, true) };
}

/** A function outside any class: the program's own, else a built-in, else one that is not seen. */
function callNamed(context: Context, seen: UserFunction | undefined, call: CallShape, isUsed: boolean): Operand {
  const { machine } = context;
  const declared = seen?.hasBody ? seen : (definedInOtherCase(machine, call.name) ?? seen);
  const native = machine.environment.function(call.name);
  const isConfigured = Object.hasOwn(machine.board.settings.calls, call.name);
  if (native && !isConfigured && (native.overrides || !declared?.hasBody)) return callNative(context, native, call);
  const adapted = declared?.hasBody ? machine.board.platform.adaptCall?.(declared, call.values.map(({ operand }) => operand.type)) : undefined;
  if (adapted) return callNative(context, adapted, call);
  const role = roleOf(call.name, machine.board.settings);
  const body = declared?.hasBody ? declared.invoke : undefined;
  const parameters = declared?.declaration.type.parameters ?? [];
  const invoke = role ? machine.named.invoker(role, body, parameters.map(({ name }) => name ?? '')) : (body ?? unseenInvoker(machine, call, isUsed));
  return declared ? callFunction(context, declared, call, invoke) : callLoosely(context, call, invoke);
}

/** Keil's linker ignores letter case, and programs come to rely on that unawares. */
function definedInOtherCase({ board, scope }: Machine, name: string): UserFunction | undefined {
  if (!board.platform.linkerIgnoresCase) return undefined;
  const meaning = [...scope.names].find(([other]) => other !== name && other.toLowerCase() === name.toLowerCase())?.[1];
  return meaning?.kind === 'functions' ? meaning.set.overloads.find(({ hasBody }) => hasBody) : undefined;
}

/** With no prototype, the arguments go as they are and the result is an int, unless the user gave it a fraction. */
function callLoosely(context: Context, call: CallShape, invoke: Invoke): Operand {
  const { types, board } = context.machine;
  const isFraction = Object.entries(board.settings.inputs).some(([name, value]) => name.includes(`${call.name}(`) && !Number.isInteger(value));
  return compileInvocation(context, call, call.values.map(({ operand }) => operand.value), isFraction ? types.double : types.int, invoke);
}

function compileMethodCall(context: Context, callee: ExpressionOf<'member'>, expression: ExpressionOf<'call'>, isUsed: boolean): Operand {
  const { machine } = context;
  const object = compileObject(context, callee);
  const { type } = object;
  const name = lastName(callee.name);
  const [argument] = expression.values as readonly (Expression | undefined)[];
  // A std::array that is a parameter is held as a pointer.
  if (pointee(type) && !callee.isArrow && name === 'at' && argument) return compileExpression(context, { kind: 'index', base: callee.base, index: argument, span: expression.span });
  // Only a smart pointer has methods of its own.
  if (type.kind === 'pointer' && !callee.isArrow && name === 'get') return object;
  if (type.kind === 'pointer' && !callee.isArrow && name === 'reset' && argument) {
    return compileExpression(context, { kind: 'assign', operator: '=', left: callee.base, right: argument, span: expression.span });
  }
  const self = isAggregate(type) ? object.value : addressFor(context, object, type);
  const call: CallShape = { name, span: expression.span, values: compileArguments(context, expression.values), self, template: undefined };
  if (type.kind === 'record') {
    if (type.field(name)) return callPointer(context, compileMember(context, callee), { ...call, self: undefined }, isUsed);
    const method = callQualified(context, type, callee.name, call, isUsed);
    if (method) return method;
    if (type.field(ELEMENTS)) return compileMethodCall(context, { ...callee, base: { ...callee, name: ELEMENTS }, isArrow: false }, expression, isUsed);
  }
  if (type.kind === 'array' && name === 'size') return constant(machine.types.size, type.length ?? 0);
  if (type.kind === 'array' && name === 'data') return object;
  const native = type.kind === 'string' ? entryOf(STRING_METHODS, name) : machine.environment.function(`${type.kind === 'integer' ? type.opaque : ''}.${name}`);
  if (native) return callNative(context, native, call);
  if (type.kind === 'string' || type.kind === 'array') return context.unsupported(`The method ${name}`, call.span);
  const anyClass = machine.environment.function(`*.${name}`);
  return anyClass ? callNative(context, anyClass, call) : callLoosely(context, call, unseenInvoker(machine, call, isUsed));
}

/** The nearest class's method that can take the arguments. Undefined if no class has one of that name. */
function callMethod(context: Context, record: RecordType, call: CallShape, isUsed: boolean, isVirtual: boolean): Operand | undefined {
  const { machine } = context;
  let fallback: UserFunction | undefined;
  for (const { type, offset } of record.lineage()) {
    const self = (): number => (call.self?.() ?? 0) + offset;
    const meaning = type.names.get(call.name);
    const overloads = meaning?.kind === 'functions' ? meaning.set.overloads : [];
    const chosen = chooseOverload(overloads, call.values, call.template);
    fallback ??= overloads.at(0);
    if (chosen) {
      const own = chosen.hasBody ? chosen.invoke : unseenInvoker(machine, call, isUsed);
      return callFunction(context, chosen, { ...call, self }, isVirtual && declaresVirtual(type, chosen) ? dispatcher(machine, chosen, own) : own);
    }
    const native = entryOf(type.native?.methods, call.name);
    if (native) return callNative(context, native, { ...call, self });
  }
  return fallback?.hasBody && !call.name.startsWith('operator') ? callFunction(context, fallback, call) : undefined;
}

function declaresVirtual(record: RecordType, method: UserFunction): boolean {
  return record.lineage().some(({ type }) => {
    const meaning = type.names.get(method.name);
    return entryOf(type.native?.methods, method.name) ?? (meaning?.kind === 'functions' && meaning.set.overloads.some((other) => other.isVirtual && other.hasParametersOf(method)));
  });
}

/** Calls the override in the class that the object was made as. */
function dispatcher(machine: Machine, declared: UserFunction, own: Invoke): Invoke {
  const overrides = new Map<RecordType, Invoke>();
  const find = (record: RecordType): Invoke => {
    const lineage = record.lineage();
    const from = lineage.find(({ type }) => type === declared.owner)?.offset;
    for (const { type, offset } of from === undefined ? [] : lineage) {
      const meaning = type.names.get(declared.name);
      const override = meaning?.kind === 'functions' ? meaning.set.overloads.find((other) => other.hasBody && other.hasParametersOf(declared)) : undefined;
      if (override) return (frame, self) => override.invoke(frame, self - (from ?? 0) + offset);
    }
    return own;
  };
  return (frame, self) => {
    const record = machine.instances.get(self)?.type;
    if (record && !overrides.has(record)) overrides.set(record, find(record));
    return ((record && overrides.get(record)) ?? own)(frame, self);
  };
}

function callPointer(context: Context, pointer: Operand, call: CallShape, isUsed: boolean): Operand {
  const { machine } = context;
  const overloaded = callOperator(context, '()', [pointer, ...call.values.map(({ operand }) => operand)], call.span);
  if (overloaded) return overloaded;
  const type: Type = pointee(pointer.type) ?? pointer.type;
  const parameters = type.kind === 'function' ? type.parameters : [];
  const evaluators: Evaluate[] = call.values.map(({ operand }, index) => (index < parameters.length ? convert(context, operand, parameters[index]) : operand).value);
  const unseen = unseenInvoker(machine, call, isUsed);
  const invoke: Invoke = (frame, address) => (machine.functionAt(address)?.invoke ?? unseen)(frame, 0);
  return compileInvocation(context, { ...call, self: pointer.value }, evaluators, type.kind === 'function' && type.returns.kind !== 'auto' ? type.returns : machine.types.int, invoke);
}

/** The program's own `operator`, if one of the operands is of a class that has it. */
export function callOperator(context: Context, operator: string, operands: readonly Operand[], span: Span): Operand | undefined {
  if (!context.machine.isCpp || !operands.some(({ type }) => type.kind === 'record')) return undefined;
  const name = `operator${operator}`;
  const values = operands.map((operand) => ({ operand, span, sources: context.sources }));
  const object = referent(operands[0].type);
  const method = object.kind === 'record' ? callMethod(context, object, { name, span, values: values.slice(1), self: operands[0].value }, true, true) : undefined;
  const meaning = method ? undefined : context.scope.find(name);
  const chosen = meaning?.kind === 'functions' ? chooseOverload(meaning.set.overloads, values) : undefined;
  return method ?? (chosen && callFunction(context, chosen, { name, span, values }));
}

export function conversionsOf(record: RecordType): { method: UserFunction; offset: number }[] {
  return record.lineage().flatMap(({ type, offset }) =>
    [...type.names].flatMap(([name, meaning]) => (CONVERSION.test(name) && meaning.kind === 'functions' ? [{ method: meaning.set.overloads[0], offset }] : [])),
  );
}

/** The object's `operator bool` or the like that comes nearest to `wanted`. */
export function callConversion(context: Context, object: Operand, wanted: Type, span: Span): Operand | undefined {
  const costOf = ({ method }: { method: UserFunction }): number => conversionCost(constant(method.type.returns, 1), wanted) ?? 10;
  const best = object.type.kind === 'record' ? conversionsOf(object.type).toSorted((a, b) => costOf(a) - costOf(b)).at(0) : undefined;
  const native = !best && object.type.kind === 'record' ? entryOf(object.type.native?.methods, NATIVE_CONVERSION) : undefined;
  if (native) return callNative(context, native, { name: 'read', span, values: [], self: object.value });
  return best?.method.hasBody ? callFunction(context, best.method, { name: best.method.name, span, values: [], self: () => object.value() + best.offset }) : undefined;
}

export function nativeCallable(machine: Machine, name: string, native: Native): Callable {
  return { name, invoke: nativeInvoker(machine, native) };
}
