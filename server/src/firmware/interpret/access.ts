import type { Register } from '../board/registers';
import { characterOf } from '../runtime/string-class';
import type { ExpressionOf } from '../syntax/tree';
import { callOperator } from './callees';
import type { Context } from './context';
import { compileExpression } from './expressions';
import { bitsOf, type Evaluate, fieldAt, objectAt, type Operand, registerOperand } from './operand';
import { ELEMENTS } from './record';
import { Scope } from './scope';
import { isOpaque, opaque, pointee, runtimeSize } from './types';

/** A bit of a byte, as mikroC (`.F3`, `.B3`) and CodeVision (`.3`) name it. */
const BIT_MEMBER = /^[FB]?(\d{1,2})$/i;

export function dereference(context: Context, pointer: Operand): Operand {
  const { machine } = context;
  const to = pointee(pointer.type);
  if (to) return objectAt(machine, to, pointer.value);
  if (pointer.type.kind === 'function') return pointer;
  return objectAt(machine, machine.types.unsigned, pointer.value);
}

export function compileIndex(context: Context, expression: ExpressionOf<'index'>): Operand {
  const { machine } = context;
  let [base, index] = [compileExpression(context, expression.base), compileExpression(context, expression.index)];
  if (base.type.kind === 'string') return characterOf(context, base, index);
  const overloaded = callOperator(context, '[]', [base, index], expression.span);
  if (overloaded) return overloaded;
  const elements = base.type.kind === 'record' ? base.type.field(ELEMENTS) : undefined;
  if (elements) base = fieldAt(machine, elements, base.value);
  if (pointee(index.type)) [base, index] = [index, base];
  const element = pointee(base.type);
  const [start, position] = [base.value, index.value];
  if (!element) {
    const holder = base.place?.address ?? start;
    return memberRegister(context, () => machine.board.registers.member(holder(), String(position())));
  }
  const { size } = element;
  const stride = runtimeSize(element);
  if (stride) return objectAt(machine, element, () => start() + position() * stride());
  const length = base.type.kind === 'array' ? base.type.length : undefined;
  // A last member of length 0 or 1 stands for an array of any length.
  if (length === undefined || length <= 1) return objectAt(machine, element, () => start() + position() * size);
  return objectAt(machine, element, () => {
    const address = start();
    const at = position();
    // What lies past an array depends on the linker. One element past is taken as the terminator that many programs rely on.
    if (at < 0 || at > length) machine.board.unknown(`Index ${at} is outside an array of ${length}, so what it finds there is unknown.`, expression.span);
    return address + at * size;
  });
}

/** The object whose member is wanted. */
export function compileObject(context: Context, { base, isArrow, span }: ExpressionOf<'member'>): Operand {
  const written = compileExpression(context, base);
  const operand = (isArrow ? callOperator(context, '->', [written], span) : undefined) ?? written;
  if (operand.register && !pointee(operand.type)) return operand;
  if (operand.register?.spec?.kind === 'block') return { ...operand, type: pointee(operand.type) ?? operand.type };
  if (!isArrow || operand.type.kind === 'record') return operand;
  // A handle from a header that is not read is a pointer in all but name.
  return pointee(operand.type) ? dereference(context, operand) : objectAt(context.machine, isOpaque(operand.type) ? operand.type : opaque(''), operand.value);
}

export function compileMember(context: Context, expression: ExpressionOf<'member'>): Operand {
  const { machine } = context;
  const { registers } = machine.board;
  const { name, span } = expression;
  const object = compileObject(context, expression);
  if (object.type.kind === 'record') {
    const meaning = new Scope(undefined, object.type.names, object.type).own(name);
    if (meaning?.kind === 'field') return fieldAt(machine, meaning.field, object.value);
    if (meaning?.kind === 'global') return meaning.global.operand();
    if (meaning?.kind === 'value') return meaning.operand();
    return context.unsupported(`The member ${name}, which ${object.type.name || 'its struct'} lacks,`, span);
  }
  const bit = expression.isArrow ? null : BIT_MEMBER.exec(name);
  if (bit) return { ...bitsOf(machine, object, Number(bit[1]), 1), type: machine.types.primitive(machine.environment.typeAlias('bit') ?? '__bit') ?? object.type };
  if (object.register) return registerOperand(machine, registers.named(`${object.register.name}.${name}`));
  const holder: Evaluate = object.place?.address ?? object.value;
  return memberRegister(context, () => registers.member(holder(), name));
}

/** Which register is meant is known only at run time, as in `port->ODR`. */
function memberRegister({ machine }: Context, find: () => Register): Operand {
  return objectAt(machine, opaque('', machine.types.unsigned.size, false), () => find().address);
}
