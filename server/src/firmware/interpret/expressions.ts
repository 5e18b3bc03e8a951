import type { Expression, ExpressionOf } from '../syntax/tree';
import { nextVariadic } from '../runtime/variadic';
import { compileIndex, compileMember } from './access';
import { wrapper } from './arithmetic';
import { compileAssignment, compileStep } from './assignment';
import { compileCall, nativeCallable } from './callees';
import type { Context } from './context';
import { convert } from './convert';
import { FunctionSet } from './functions';
import { compileInitialiser } from './initialisers';
import { compileCharacter, compileNumber, compileString, integerTypeFor } from './literals';
import { constant, fieldAt, objectAt, type Operand, registerOperand } from './operand';
import { compileBinary, compileConditional, compileUnary } from './operators';
import { resolveType } from './resolve';
import { splitName } from './scope';
import { compileStatement } from './statements';
import { opaque, pointee, type Type, VOID } from './types';

export function compileExpression(context: Context, expression: Expression): Operand {
  const before = context.weight++;
  const operand = compileNode(context, expression);
  // The compiler folds these too, so they take no time.
  if (operand.constant !== undefined) context.weight = before + 1;
  return operand;
}

function compileNode(context: Context, expression: Expression): Operand {
  const { machine } = context;
  switch (expression.kind) {
    case 'number':
      return compileNumber(context, expression);
    case 'character':
      return compileCharacter(context, expression);
    case 'string':
      return compileString(context, expression);
    case 'name':
      return compileName(context, expression);
    case 'unary':
      return compileUnary(context, expression);
    case 'step':
      return compileStep(context, expression);
    case 'binary':
      return compileBinary(context, expression);
    case 'assign':
      return compileAssignment(context, expression);
    case 'conditional':
      return compileConditional(context, expression);
    case 'call':
      return compileCall(context, expression);
    case 'index':
      return compileIndex(context, expression);
    case 'member':
      return compileMember(context, expression);
    case 'cast':
      return compileCast(context, expression);
    case 'sizeof': {
      const operand = expression.type.kind === 'typeof' ? compileExpression(context, expression.type.of) : undefined;
      if (operand?.size) return { type: machine.types.size, value: operand.size };
      return constant(machine.types.size, (operand?.type ?? resolveType(machine, context.scope, expression.type)).size);
    }
    case 'new':
      return compileNew(context, expression);
    case 'va-arg': {
      const type = resolveType(machine, context.scope, expression.type);
      const [list, wrap] = [compileExpression(context, expression.list).value, wrapper(type, machine.board)];
      return { type, value: () => wrap(nextVariadic(machine, list())) };
    }
    case 'list':
      return { type: VOID, value: () => 0, list: expression };
    case 'statements':
      return compileStatements(context, expression);
    case 'lambda': {
      if (expression.captures) return context.unsupported('A lambda that captures variables', expression.span);
      const set = new FunctionSet(machine, 'lambda', undefined);
      set.add(expression.definition, context.scope);
      return functionOperand(context, set);
    }
  }
}

function compileName(context: Context, { name, span }: ExpressionOf<'name'>): Operand {
  const { machine, self } = context;
  if (name === 'this' && self) return { type: machine.types.pointerTo(self.type), value: self.address };
  const meaning = context.scope.find(name);
  switch (meaning?.kind) {
    case 'local':
      context.sources |= meaning.sources;
      return meaning.operand;
    case 'global':
      return meaning.global.operand();
    case 'value':
      return meaning.operand();
    case 'field':
      return self ? fieldAt(machine, self.type.field(meaning.field.name) ?? meaning.field, self.address) : context.unsupported(`Using ${name} with no object`, span);
    case 'functions':
      return functionOperand(context, meaning.set);
    default:
      return compileUndeclared(context, splitName(name).last);
  }
}

/** A name from a header that is not read: the platform's if it has it, and otherwise a register. */
function compileUndeclared(context: Context, name: string): Operand {
  const { machine } = context;
  const { environment, types, board } = machine;
  const value = environment.constant(name);
  if (value !== undefined) return constant(Number.isInteger(value) ? integerTypeFor(types, value) : types.double, value);
  const native = environment.function(name);
  if (native) return constant(types.pointerTo(VOID), machine.addressOf(nativeCallable(machine, name, native)));
  const operand = registerOperand(machine, board.registers.named(name));
  const className = environment.classOfObject(name);
  return className === undefined ? operand : { ...operand, type: opaque(className) };
}

function functionOperand({ machine }: Context, set: FunctionSet): Operand {
  const overload = set.overloads.find(({ hasBody }) => hasBody) ?? set.overloads[0];
  const native = overload.hasBody ? undefined : machine.environment.function(set.name);
  const callable = native ? nativeCallable(machine, set.name, native) : overload;
  let address: number | undefined;
  return { type: overload.type, value: () => (address ??= machine.addressOf(callable)), functions: set };
}

function compileCast(context: Context, expression: ExpressionOf<'cast'>): Operand {
  const type = resolveType(context.machine, context.scope, expression.type);
  const operand = compileExpression(context, expression.operand);
  const converted = convert(context, operand, type);
  if (type.kind === 'reference') return objectAt(context.machine, type.to, converted.value);
  // A compound literal is an object, whose address can be taken.
  if (operand.list && converted.place) {
    const { value, place } = converted;
    return { ...converted, place: { ...place, address: () => (value(), place.address()) } };
  }
  return converted;
}

function compileNew(context: Context, { type: node, value, span }: ExpressionOf<'new'>): Operand {
  const { machine } = context;
  const isArray = node.kind === 'array';
  const element: Type = resolveType(machine, context.scope, isArray ? node.of : node);
  const count = isArray && node.length ? compileExpression(context, node.length).value : (): number => 1;
  const isListed = isArray && value?.kind === 'list' && value.items.length > 0;
  const { type, run } = compileInitialiser(context, isListed ? resolveType(machine, context.scope, node) : element, isArray && !isListed ? undefined : value, span);
  return {
    type: machine.types.pointerTo(isListed ? (pointee(type) ?? element) : element),
    value: (): number => {
      const length = isListed ? 1 : Math.max(0, count());
      const address = machine.memory.allocate(length * Math.max(1, type.size));
      for (let index = 0; index < length; index++) run(address + index * type.size);
      return address;
    },
  };
}

/** gcc's `({ ...; value; })`. */
function compileStatements(context: Context, { body, span }: ExpressionOf<'statements'>): Operand {
  return context.inBlock(() => {
    const last = body.at(-1);
    const runs = (last?.kind === 'expression' ? body.slice(0, -1) : body).map((statement) => compileStatement(context, statement).run);
    const { type, value } = last?.kind === 'expression' ? compileExpression(context, last.expression) : constant(VOID, 0);
    const { board } = context.machine;
    return { type, value: () => (runs.some((run) => run() !== 0) ? board.unknown('A jump out of a statement expression is not supported.', span) : value()) };
  });
}
