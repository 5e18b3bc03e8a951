import type { EnumNode, Expression, FunctionTypeNode, RecordNode, TypeNode, VariableDeclaration } from '../syntax/tree';
import { Context } from './context';
import { declareMembers } from './declare';
import { compileExpression } from './expressions';
import { evaluateNow } from './globals';
import type { Machine } from './machine';
import { constant } from './operand';
import { type Members, RecordType } from './record';
import { lazily, type Meaning, type Names, Scope, splitName, tagKey } from './scope';
import { arrayOf, type FunctionType, integer, opaque, type Type } from './types';

/** The type that a piece of syntax means. One from a header that is not read is opaque. */
export function resolveType(machine: Machine, scope: Scope, node: TypeNode): Type {
  switch (node.kind) {
    case 'named':
      return resolveName(machine, scope, node);
    case 'pointer':
    case 'reference':
      return { kind: node.kind, to: resolveType(machine, scope, node.to), size: machine.types.target.pointerBytes };
    case 'array':
      return arrayOf(resolveType(machine, scope, node.of), node.length && lengthOf(machine, scope, node.length));
    case 'function':
      return resolveFunctionType(machine, scope, node);
    case 'typeof':
      return compileExpression(new Context(machine, scope), node.of).type;
    case 'record':
      return node.members ? defineRecord(machine, scope, node) : resolveTag(machine, scope, node.tag ?? '');
    case 'enum':
      return node.underlying ? resolveType(machine, scope, node.underlying) : machine.types.int;
  }
}

export function resolveFunctionType(machine: Machine, scope: Scope, node: FunctionTypeNode): FunctionType {
  const parameters = node.parameters.map(({ type }) => machine.types.decayed(resolveType(machine, scope, type)));
  return { kind: 'function', returns: resolveType(machine, scope, node.returns), parameters, variadic: node.variadic, size: 1 };
}

export function constantOf(machine: Machine, scope: Scope, expression: Expression): number | undefined {
  return compileExpression(new Context(machine, scope), expression).constant;
}

function lengthOf(machine: Machine, scope: Scope, expression: Expression): number | undefined {
  const length = constantOf(machine, scope, expression);
  return length === undefined ? undefined : Math.max(0, Math.trunc(length) || 0);
}

function resolveName(machine: Machine, scope: Scope, { name, typeArguments }: TypeNode & { kind: 'named' }): Type {
  const meaning = scope.find(name);
  if (meaning?.kind === 'type' && !typeArguments) return meaning.type();
  // Inside a class, its own name finds the constructors.
  if (meaning?.kind === 'functions' && meaning.set.owner?.name === name) return meaning.set.owner;
  const { last } = splitName(name);
  if (last === 'array' && typeArguments?.length === 2) {
    return resolveType(machine, scope, { kind: 'array', of: typeArguments[0] as TypeNode, length: typeArguments[1] as Expression });
  }
  return builtInType(machine, last) ?? resolveTag(machine, scope, last);
}

export function builtInType(machine: Machine, name: string): Type | undefined {
  const { environment, types } = machine;
  const sized = /^(un)?signed (int\d+)$/.exec(name);
  if (sized) return integer(builtInType(machine, sized[2])?.size ?? types.int.size, name.startsWith('signed'));
  const primitive = types.primitive(environment.typeAlias(name) ?? name);
  const native = primitive ? undefined : environment.nativeClass(name);
  if (!native) return primitive;
  let record = machine.records.get(name);
  if (!record) {
    const base = native.base === undefined ? undefined : builtInType(machine, native.base);
    record = new RecordType(name, false, machine.scope, types, () => ({ bases: base?.kind === 'record' ? [base] : [], fields: [] }), native);
    machine.records.set(name, record);
  }
  return record;
}

function resolveTag(machine: Machine, scope: Scope, tag: string): Type {
  const meaning = scope.find(tagKey(tag));
  return meaning?.kind === 'type' ? meaning.type() : (builtInType(machine, tag) ?? opaque(tag));
}

export function defineRecord(machine: Machine, scope: Scope, node: RecordNode): RecordType {
  const { tag = '', span, members = [] } = node;
  // Records made by one macro invocation differ in where their keyword is spelled.
  const key = `${span.file.path}:${span.start}:${(span as { spelling?: { start: number } }).spelling?.start ?? ''}:${tag}`;
  let record = machine.records.get(key);
  if (!record) {
    const fields = members.filter((member): member is VariableDeclaration => member.kind === 'variable' && member.storage !== 'static');
    const resolveMembers = (): Members => ({
      bases: node.bases.map((base) => resolveType(machine, scope, base)).filter((base) => base.kind === 'record'),
      fields: fields.map(({ name, type: written, value, bits }) => {
        const type = resolveType(machine, inside, written);
        const natural = type.kind === 'integer' && type.flavour === 'bit' ? 1 : undefined;
        return { name, value, type, width: bits ? Math.min(32, lengthOf(machine, inside, bits) ?? 1) : natural };
      }),
    });
    record = new RecordType(splitName(tag).last, node.isUnion, scope, machine.types, resolveMembers);
    const inside = new Scope(scope, record.names);
    machine.records.set(key, record);
    declareMembers(machine, record, members);
  }
  return record;
}

/** Declares the enumerators in `scope`, unless they are scoped, and returns them. */
export function defineEnum(machine: Machine, scope: Scope, node: EnumNode): Names {
  const names: Names = new Map();
  const inside = new Scope(scope, names);
  const members = node.members ?? [];
  const values: number[] = [];
  const evaluate = lazily(() => {
    for (const { value } of members) {
      values.push(value ? (constantOf(machine, inside, value) ?? evaluateNow(machine, inside, value)) : (values.at(-1) ?? -1) + 1);
    }
  }, undefined);
  members.forEach(({ name }, index) => {
    const meaning: Meaning = {
      kind: 'value',
      operand: () => {
        evaluate();
        const value = values[index] ?? 0;
        return constant(Math.abs(value) < 2 ** (8 * machine.types.int.size - 1) ? machine.types.int : integer(4, value < 0), value);
      },
    };
    names.set(name, meaning);
    if (!node.isScoped) scope.names.set(name, meaning);
  });
  return names;
}
