import type { Declaration, Expression, FunctionDeclaration, TypeNode, VariableDeclaration } from '../syntax/tree';
import { Context } from './context';
import { compileExpression } from './expressions';
import { FunctionSet } from './functions';
import { evaluateNow, Global } from './globals';
import type { Machine } from './machine';
import { bitsOf, constant, type Operand, registerOperand } from './operand';
import type { RecordType } from './record';
import { defineEnum, defineRecord, resolveType } from './resolve';
import { lastName, lazily, type Meaning, type Names, Scope, splitName, tagKey } from './scope';
import { ClassTemplate } from './templates';
import { FLAG, opaque } from './types';

/** What a unit's declarations leave for the start of the run. */
export interface Declared {
  readonly globals: Global[];
  readonly functions: { readonly set: FunctionSet; readonly declaration: FunctionDeclaration }[];
}

/**
 * Enters declarations into `scope`, or into `shared` if other units can see them. Nothing is resolved
 * until it is used, so most of a large program costs only this.
 */
export function declare(machine: Machine, scope: Scope, shared: Names, declarations: readonly Declaration[], declared: Declared): void {
  for (const declaration of declarations) {
    const isMember = (declaration.kind === 'variable' || declaration.kind === 'function') && declaration.name.includes('::');
    const owner = isMember ? scope.find(splitName(declaration.name).qualifier) : undefined;
    if (isMember && owner?.kind === 'template') {
      owner.template.outside.push({ declaration, scope });
      continue;
    }
    switch (declaration.kind) {
      case 'template':
        // All units share one, or an object could not be passed between them.
        if (!shared.has(declaration.name)) shared.set(declaration.name, { kind: 'template', template: new ClassTemplate(machine, declaration, scope) });
        break;
      case 'variable':
        declared.globals.push(declareVariable(machine, scope, shared, declaration));
        break;
      case 'function': {
        const set = declareFunction(machine, scope, shared, declaration);
        if (declaration.body) declared.functions.push({ set, declaration });
        break;
      }
      case 'namespace': {
        const known = shared.get(declaration.name);
        const names = known?.kind === 'namespace' ? known.names : new Map<string, Meaning>();
        shared.set(declaration.name, { kind: 'namespace', names });
        declare(machine, new Scope(scope, names), names, declaration.body, declared);
        break;
      }
      default:
        declareName(machine, scope, declaration);
    }
  }
}

/** Everything that has no storage and no code. */
export function declareName(machine: Machine, scope: Scope, declaration: Declaration): void {
  if (declaration.kind === 'type') {
    declareType(machine, scope, declaration.type);
  } else if (declaration.kind === 'typedef') {
    const { name, type } = declaration;
    // `typedef struct x x;` must not hide the class that it names.
    if ((type.kind === 'record' || type.kind === 'enum') && type.tag === name && scope.names.get(name)?.kind === 'type') return;
    scope.names.set(name, { kind: 'type', type: lazily(() => resolveType(machine, scope, type), opaque(name)) });
  } else if (declaration.kind === 'template') {
    scope.names.set(declaration.name, { kind: 'template', template: new ClassTemplate(machine, declaration, scope) });
  } else if (declaration.kind === 'alias') {
    const { name, isBit, target } = declaration;
    scope.names.set(name, { kind: 'value', operand: lazily(() => resolveAlias(machine, scope, name, isBit, target), constant(FLAG, 0)) });
  } else if (declaration.kind === 'using') {
    // A base's methods and constructors are found anyway.
    const meaning = scope.record ? undefined : scope.find(declaration.name);
    if (meaning?.kind === 'namespace' && declaration.isNamespace) scope.open(meaning.names);
    else if (meaning && meaning.kind !== 'field') scope.names.set(declaration.alias ?? lastName(declaration.name), meaning);
  } else if (declaration.kind === 'unreadable') {
    machine.board.note('A declaration could not be read, and is left out.', declaration.span);
  }
}

function declareType(machine: Machine, scope: Scope, node: TypeNode): void {
  if (node.kind !== 'record' && node.kind !== 'enum') return;
  const names = node.kind === 'enum' ? defineEnum(machine, scope, node) : undefined;
  const record = node.kind === 'record' ? defineRecord(machine, scope, node) : undefined;
  // In C, what a struct declares inside it belongs to each unit that sees it.
  if (node.kind === 'record' && !machine.isCpp && record?.scope !== scope) for (const member of node.members ?? []) if (member.kind === 'type') declareType(machine, scope, member.type);
  if (node.tag === undefined) return;
  const meaning: Meaning = { kind: 'type', type: () => record ?? resolveType(machine, scope, node), names };
  scope.names.set(tagKey(node.tag), meaning);
  // A unit that sees only `struct x;` still passes pointers to the one that defines it.
  if (!machine.scope.names.has(tagKey(node.tag))) machine.scope.names.set(tagKey(node.tag), meaning);
  if (machine.isCpp && !scope.names.has(node.tag)) scope.names.set(node.tag, meaning);
}

export function declareMembers(machine: Machine, record: RecordType, members: readonly Declaration[]): void {
  const inside = new Scope(record.scope, record.names, record);
  for (const member of members) {
    if (member.kind === 'function' && member.isFriend) {
      if (member.body) declareFunction(machine, new Scope(inside), machine.scope.names, member);
    } else if (member.kind === 'function') {
      record.hasVirtuals ||= member.isVirtual;
      declareFunction(machine, inside, record.names, member);
    } else if (member.kind !== 'variable') {
      declareName(machine, machine.isCpp ? inside : record.scope, member);
    } else if (member.storage === 'static') {
      declareVariable(machine, inside, record.names, member);
    }
  }
}

export function declareOutOfClass(machine: Machine, scope: Scope, declaration: FunctionDeclaration | VariableDeclaration): void {
  if (declaration.kind === 'function') declareFunction(machine, scope, scope.names, declaration);
  else declareVariable(machine, scope, scope.names, declaration);
}

/** The scope that a name such as `Lcd::print` is declared in. */
function homeOf(scope: Scope, shared: Names, name: string, isLocal: boolean): { home: Scope; names: Names; last: string } {
  const { qualifier, last } = splitName(name);
  const home = qualifier === '' ? scope : (scope.enter(qualifier) ?? new Scope(scope));
  return { home, last, names: home !== scope || isLocal || scope.names.has(last) ? home.names : shared };
}

function declareFunction(machine: Machine, scope: Scope, shared: Names, declaration: FunctionDeclaration): FunctionSet {
  const { home, names, last } = homeOf(scope, shared, declaration.name, declaration.isStatic);
  const known = names.get(last);
  const set = known?.kind === 'functions' ? known.set : new FunctionSet(machine, last, home.record);
  if (known?.kind !== 'functions') names.set(last, { kind: 'functions', set });
  set.add(declaration, home);
  return set;
}

function declareVariable(machine: Machine, scope: Scope, shared: Names, declaration: VariableDeclaration): Global {
  const { home, names, last } = homeOf(scope, shared, declaration.name, declaration.storage === 'static');
  const known = names.get(last);
  // Each unit of a C++ program has its own constants, and they may differ.
  const isOwn = known?.kind === 'global' && known.global.declaration.value && declaration.value && known.global.declaration.span.file !== declaration.span.file;
  if (known?.kind === 'global' && !isOwn) {
    known.global.redeclare(declaration, home);
    return known.global;
  }
  const global = new Global(machine, declaration, home);
  (isOwn ? home.names : names).set(last, { kind: 'global', global });
  return global;
}

function resolveAlias(machine: Machine, scope: Scope, name: string, isBit: boolean, target: Expression): Operand {
  const { registers } = machine.board;
  const context = new Context(machine, scope, true);
  const inside = isBit && target.kind === 'binary' && target.operator === '^' ? target : undefined;
  const whole = compileExpression(context, inside?.left ?? target);
  if (whole.constant === undefined && !inside) return whole;
  if (!isBit) {
    const byName = registers.named(name);
    return registerOperand(machine, byName.spec ? byName : registers.at(whole.constant ?? 0));
  }
  // The 8051 gives each bit of a register an address: the register's, plus the bit.
  const address = whole.constant;
  const bit = inside ? evaluateNow(machine, scope, inside.right) : (address ?? 0) & 7;
  const operand = bitsOf(machine, address === undefined ? whole : registerOperand(machine, registers.at(address & ~7)), bit, 1);
  return { ...operand, type: FLAG };
}
