import type { Expression, ExpressionOf } from '../syntax/tree';
import { nextVariadic } from '../runtime/variadic';
import { compileIndex, compileMember } from './access';
import { wrapper } from './arithmetic';
import { compileAssignment, compileStep } from './assignment';
import { callableOf, compileCall, nativeCallable } from './callees';
import type { Context } from './context';
import { convert, reinterpreted } from './convert';
import { FunctionSet } from './functions';
import { compileInitialiser } from './initialisers';
import { compileCharacter, compileNumber, compileString, integerTypeFor, textOperand } from './literals';
import { constant, fieldAt, objectAt, type Operand, registerOperand, returning } from './operand';
import { compileBinary, compileConditional, compileUnary } from './operators';
import { resolveType } from './resolve';
import { lastName, splitName } from './scope';
import { compileStatement } from './statements';
import { BOOL, isOpaque, opaque, pointee, referent, runtimeSize, type Type, VOID } from './types';

export function compileExpression(context: Context, expression: Expression): Operand {
  const before = context.weight++;
  const operand = compileNode(context, expression);
  // The compiler folds these too, so they take no time.
  if (operand.constant !== undefined) context.weight = before + 1;
  return operand;
}

function compileNode(context: Context, expression: Expression): Operand {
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
    case 'sizeof':
      return compileSizeof(context, expression);
    case 'new':
      return compileNew(context, expression);
    case 'va-arg':
      return compileVariadic(context, expression);
    case 'list':
      return { type: VOID, value: returning(0), list: expression };
    case 'statements':
      return compileStatements(context, expression);
    case 'lambda': {
      if (expression.captures) return context.unsupported('A lambda that captures variables', expression.span);
      const set = new FunctionSet(context.machine, 'lambda', undefined);
      set.add(expression.definition, context.scope);
      return functionOperand(context, set);
    }
  }
}

function compileVariadic(context: Context, expression: ExpressionOf<'va-arg'>): Operand {
  const { machine } = context;
  const type = resolveType(machine, context.scope, expression.type);
  const [list, wrap] = [compileExpression(context, expression.list).value, wrapper(type, machine.board)];
  return { type, value: () => wrap(nextVariadic(machine, list())) };
}

function compileSizeof(context: Context, { type: node, span }: ExpressionOf<'sizeof'>): Operand {
  const { machine } = context;
  const type = referent(node.kind === 'typeof' ? compileExpression(context, node.of).type : resolveType(machine, context.scope, node));
  const value = runtimeSize(type);
  if (value) return { type: machine.types.size, value };
  if (type.kind !== 'array' || type.length !== undefined) return constant(machine.types.size, type.size);
  return { type: machine.types.size, value: () => (machine.board.unknown('The length of this array rests on a header that is not read.', span), type.size) };
}

function compileName(context: Context, { name, span }: ExpressionOf<'name'>): Operand {
  const { machine, self } = context;
  if (name === 'this' && self) return { type: machine.types.pointerTo(self.type), value: self.address };
  if (name === '__func__' || name === '__FUNCTION__') return textOperand(context, context.functionName);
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
      if (name.includes('::') && context.scope.find(splitName(name).qualifier)?.kind === 'template') return context.unsupported('A static member of a class template', span);
      return compileUndeclared(context, lastName(name));
  }
}

/** A name from a header that is not read: the platform's if it has it, and otherwise a register. */
function compileUndeclared(context: Context, name: string): Operand {
  const { machine } = context;
  const { environment, types, board } = machine;
  const value = environment.constant(name);
  if (machine.isCpp && (name === 'true' || name === 'false')) return constant(BOOL, Number(name === 'true'));
  if (value !== undefined) return constant(Number.isInteger(value) ? integerTypeFor(types, value) : types.double, value);
  const native = environment.function(name);
  if (native) return constant(types.pointerTo(VOID), machine.addressOf(nativeCallable(machine, name, native)));
  const operand = registerOperand(machine, board.registers.named(name));
  const className = environment.classOfObject(name);
  return className === undefined ? operand : { ...operand, type: opaque(className) };
}

function functionOperand({ machine }: Context, set: FunctionSet): Operand {
  let address: number | undefined;
  const [first] = set.overloads;
  const type = first.type.returns.kind === 'auto' ? { ...first.type, returns: first.returns } : first.type;
  return { type, value: () => (address ??= machine.addressOf((set.callable ??= callableOf(machine, set)))), functions: set };
}

function compileCast(context: Context, expression: ExpressionOf<'cast'>): Operand {
  const type = resolveType(context.machine, context.scope, expression.type);
  const written = expression.operand;
  // `int(x)` and `static_cast<T &>(x)` are plain casts.
  const isPlain = written.kind === 'list' && !written.isBraced && written.items.length === 1 && type.kind !== 'record' && type.kind !== 'string' && !isOpaque(type);
  const operand = compileExpression(context, isPlain ? written.items[0].value : written);
  if (type.kind === 'reference' && operand.place) return objectAt(context.machine, type.to, reinterpreted(operand.place.address, operand.type, type.to));
  const converted = convert(context, operand, type);
  if (type.kind === 'reference') return objectAt(context.machine, type.to, converted.value);
  // A compound literal is an object, whose address can be taken.
  if (operand.list && converted.place) {
    const { value, place } = converted;
    return { ...converted, isTemporary: true, place: { ...place, address: () => (value(), place.address()) } };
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
