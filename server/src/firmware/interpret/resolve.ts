import type { EnumNode, Expression, FunctionTypeNode, RecordNode, TemplateArgument, TypeNode, VariableDeclaration } from '../syntax/tree';
import { Context } from './context';
import { declareMembers } from './declare';
import { compileExpression } from './expressions';
import { constantNow } from './globals';
import type { Machine } from './machine';
import { constant, type Operand } from './operand';
import { ELEMENTS, type Members, RecordType } from './record';
import { lastName, lazily, type Meaning, type Names, Scope, tagKey, typeOf } from './scope';
import { bindingOf } from './templates';
import { applyTrait } from './type-traits';
import { arrayOf, type ArrayType, type FunctionType, integer, opaque, type Type } from './types';

/** The type that a piece of syntax means. One from a header that is not read is opaque. */
export function resolveType(machine: Machine, scope: Scope, node: TypeNode): Type {
  switch (node.kind) {
    case 'named':
      return resolveName(machine, scope, node);
    case 'pointer':
    case 'reference':
      return { kind: node.kind, to: resolveType(machine, scope, node.to), size: machine.types.target.pointerBytes };
    case 'array':
      return resolveArray(machine, scope, resolveType(machine, scope, node.of), node.length);
    case 'function':
      return resolveFunctionType(machine, scope, node);
    case 'typeof':
      return compileExpression(new Context(machine, scope), node.of).type;
    case 'record':
      return node.members ? defineRecord(machine, scope, node) : resolveTag(machine, scope, node.tag ?? '');
    case 'enum':
      return (node.members ? undefined : typeOf(scope.find(tagKey(node.tag ?? '')))) ?? resolveEnum(machine, scope, node);
  }
}

/** The room for an array whose length comes from a missing header. */
const GUESSED_BYTES = 128;

function resolveArray(machine: Machine, scope: Scope, of: Type, written: Expression | undefined): ArrayType {
  const type = arrayOf(of, written && lengthOf(machine, scope, written));
  return written && type.length === undefined ? { ...type, size: Math.max(GUESSED_BYTES, 4 * of.size) } : type;
}

function resolveEnum(machine: Machine, scope: Scope, { tag, underlying, members }: EnumNode): Type {
  const type = underlying ? resolveType(machine, scope, underlying) : machine.types.int;
  return type.kind === 'integer' ? Object.assign({}, type, { name: `enum ${tag ?? members?.at(0)?.name}` }) : machine.types.int;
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
  const type = typeOf(meaning);
  const template = meaning?.kind === 'template' ? meaning.template : typeArguments && type?.kind === 'record' ? type.template?.source : undefined;
  if (template) return template.instantiate(typeArguments ?? [], scope);
  if (type) return type;
  const last = lastName(name);
  if (last === 'array' && typeArguments?.length === 2 && 'value' in typeArguments[1]) {
    const of = typeGiven(machine, scope, typeArguments[0]);
    if (of) return resolveArray(machine, scope, of, typeArguments[1].value);
  }
  // Its initialiser will give the element type and the length.
  if (name === 'std::array' && !typeArguments) return arrayOf(resolveName(machine, scope, { kind: 'named', name: 'auto' }), undefined);
  if ((last === 'unique_ptr' || last === 'shared_ptr') && typeArguments?.length) {
    // Ownership changes nothing on the display, so a plain pointer stands in.
    const to = typeGiven(machine, scope, typeArguments[0]);
    if (to) return machine.types.pointerTo(to.kind === 'array' ? to.of : to);
  }
  const given = typeArguments?.length === 1 && last.endsWith('_t') ? typeGiven(machine, scope, typeArguments[0]) : undefined;
  return (given && applyTrait(machine, last, given)) ?? builtInType(machine, last) ?? resolveTag(machine, scope, last);
}

function typeGiven(machine: Machine, scope: Scope, argument: TemplateArgument): Type | undefined {
  const binding = bindingOf(machine, scope, { isType: true }, argument);
  return binding && 'kind' in binding ? binding : undefined;
}

export function builtInType(machine: Machine, name: string): Type | undefined {
  const { environment, types } = machine;
  const sized = name.includes(' int') ? /^(un)?signed (int\d+)$/.exec(name) : null;
  if (sized) return integer(builtInType(machine, sized[2])?.size ?? types.int.size, name.startsWith('signed'));
  const primitive = types.primitive(environment.typeAlias(name) ?? name);
  const native = primitive ? undefined : environment.nativeClass(name);
  if (!native) return primitive;
  let record = machine.records.get(name);
  if (!record) {
    const base = native.base === undefined ? undefined : builtInType(machine, native.base);
    const fields = Object.entries(native.fields ?? {}).map(([field, type]) => ({ name: field, type: builtInType(machine, type) ?? types.int, value: undefined, width: undefined }));
    // One with fields and no constructor is a plain struct.
    const isPlain = fields.length > 0 && !native.construct && Object.keys(native.methods).length === 0;
    record = new RecordType(name, false, machine.scope, types, () => ({ bases: base?.kind === 'record' ? [base] : [], fields }), isPlain ? undefined : native);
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
  const key = `${span.file.path}:${span.start}:${(span as { spelling?: { start: number } }).spelling?.start ?? ''}:${tag}${scope.instance}`;
  let record = machine.records.get(key);
  if (!record) {
    const fields = members.filter((member): member is VariableDeclaration => member.kind === 'variable' && member.storage !== 'static');
    const resolveMembers = (): Members => {
      const bases = node.bases.map((base) => resolveType(machine, scope, base));
      const elements = bases.filter(({ kind }) => kind === 'array').map((type) => ({ name: ELEMENTS, value: undefined, type, width: undefined }));
      const own = fields.map(({ name, type: written, value, bits }) => {
        const type = resolveType(machine, inside, written);
        const natural = type.kind === 'integer' && type.flavour === 'bit' ? 1 : undefined;
        return { name, value, type, width: bits ? Math.min(64, lengthOf(machine, inside, bits) ?? 1) : natural };
      });
      return { bases: bases.filter((base) => base.kind === 'record'), packing: node.packing, fields: [...elements, ...own] };
    };
    record = new RecordType(lastName(tag), node.isUnion, scope, machine.types, resolveMembers);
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
  const values: (number | undefined)[] = [];
  const evaluate = lazily(() => {
    let next: number | undefined = 0;
    for (const { value } of members) {
      const own: number | undefined = value ? constantNow(machine, inside, value) : next;
      values.push(own);
      next = own === undefined ? undefined : own + 1;
    }
  }, undefined);
  members.forEach(({ name }, index) => {
    const meaning: Meaning = {
      kind: 'value',
      operand: (): Operand => {
        evaluate();
        const { types, board } = machine;
        const value = values[index];
        if (value === undefined) return { type: types.int, value: () => board.unknown(`The value of ${name} rests on a header that is not read.`) };
        const type = machine.isCpp || node.underlying ? resolveEnum(machine, scope, node) : types.int;
        return constant(node.underlying || Math.abs(value) < 2 ** (8 * types.int.size - 1) ? type : integer(4, value < 0), value);
      },
    };
    names.set(name, meaning);
    if (!node.isScoped) scope.names.set(name, meaning);
  });
  return names;
}
