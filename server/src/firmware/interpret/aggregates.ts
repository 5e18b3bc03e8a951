import type { Span } from '../../source/files';
import { grouped, LimitError, LIMITS } from '../limits';
import type { Expression, ListItem } from '../syntax/tree';
import { hasConstructor, needsConstruction } from './construct';
import type { Context } from './context';
import { compileExpression } from './expressions';
import { compileDefault, compileInitialiser, completed, type Initialise, type Initialiser, scalar } from './initialisers';
import type { Operand } from './operand';
import type { Field } from './record';
import { isAggregate, isOpaque, type Type } from './types';

type Slot = Pick<Field, 'type' | 'offset' | 'bits'>;

/** A braced list for an array or a record. */
export function compileAggregate(context: Context, declared: Type, items: readonly ListItem[], span: Span): Initialiser {
  const only = items.length === 1 && items[0].designators.length === 0 ? items[0].value : undefined;
  if (only && declared.kind === 'array' && !isAggregate(declared.of)) {
    // `{ "text" }`, or the doubled braces of a std::array.
    const isWhole = only.kind === 'string' ? declared.of.kind === 'integer' : only.kind === 'list' && only.items.length > 1 && !isOpaque(declared.of);
    if (isWhole) return compileInitialiser(context, declared, only, span);
  }
  const reader = new ListReader(context, items, span);
  const reached = reader.fill(declared, 0, true);
  const type = declared.kind === 'array' ? completed(declared, reached) : declared;
  const { steps } = reader;
  if (type.kind === 'array' && needsConstruction(type)) {
    const run = compileDefault(context, type.of, span);
    for (let index = reached; index < (type.length ?? 0); index++) steps.push({ offset: index * type.of.size, run });
  }
  const clear = type.kind === 'record' ? compileDefault(context, type, span) : (address: number): void => context.machine.memory.fill(address, type.size);
  return {
    type,
    run: (address): void => {
      clear(address);
      for (const { offset, run } of steps) run(address + offset);
    },
  };
}

/** Shares a list's items out among the parts of an object. Inner braces may be left out. */
class ListReader {
  readonly steps: { readonly offset: number; readonly run: Initialise }[] = [];
  private at = 0;
  /** How many of the current item's designators have been followed. */
  private followed = 0;
  private readonly operands = new Map<Expression, Operand>();

  constructor(
    private readonly context: Context,
    private readonly items: readonly ListItem[],
    private readonly span: Span,
  ) {}

  /** Takes items for one array or record, and returns how many elements they reach. */
  fill(type: Type, offset: number, ownsBraces: boolean): number {
    const fields = type.kind === 'record' ? type.layout.fields.filter((field) => field.name !== '' || !field.bits) : [];
    const capacity = type.kind === 'array' ? (type.length ?? Infinity) : type.kind === 'record' && type.isUnion ? 1 : fields.length;
    const slotAt = (index: number): Slot | undefined => {
      if (type.kind !== 'array') return fields[index];
      return index >= 0 && index < capacity ? { type: type.of, offset: index * type.of.size, bits: undefined } : undefined;
    };
    const first = this.at;
    let reached = 0;
    for (let index = 0; this.at < this.items.length; reached = Math.max(reached, ++index)) {
      const designator = this.items[this.at].designators.at(this.followed);
      if (designator === undefined ? index >= capacity : !ownsBraces && this.at > first) break;
      let last = index;
      if (typeof designator === 'string') {
        last = index = fields.findIndex(({ name, type: inner }) => name === designator || (name === '' && inner.kind === 'record' && inner.field(designator)));
        // The designator of an anonymous member's field is met again inside it.
        if (fields[index]?.name !== '') this.followed++;
      } else if (designator) {
        const bounds = designator.kind === 'binary' && designator.operator === '...' ? [designator.left, designator.right] : [designator, designator];
        [index, last] = bounds.map((bound) => this.operandOf(bound).constant ?? index);
        if (last - index > LIMITS.memoryBytes / 256) throw new LimitError(`This range is past the limit of ${grouped(LIMITS.memoryBytes / 256)} elements.`, designator.span);
        this.followed++;
      }
      const { at, followed } = this;
      for (; ; index++) {
        this.take(slotAt(index), offset);
        if (index >= last) break;
        [this.at, this.followed] = [at, followed];
      }
    }
    return reached;
  }

  private take(slot: Slot | undefined, base: number): void {
    const { context, at } = this;
    const { designators, value } = this.items[at];
    if (slot && (this.followed < designators.length || this.needsInnerBraces(slot.type, value))) {
      if (isAggregate(slot.type)) this.fill(slot.type, base + slot.offset, false);
    } else if (slot) {
      const isWhole = value.kind === 'list' || slot.type.kind === 'array' || (slot.type.kind === 'record' && value.kind === 'cast');
      const { run } = isWhole ? compileInitialiser(context, slot.type, value, this.span, slot.bits) : scalar(context, slot.type, this.operandOf(value), slot.bits);
      this.steps.push({ offset: base + slot.offset, run });
    }
    if (this.at === at) [this.at, this.followed] = [at + 1, 0];
  }

  private needsInnerBraces(type: Type, value: Expression): boolean {
    if (!isAggregate(type) || value.kind === 'list') return false;
    if (type.kind === 'array') return !(value.kind === 'string' && type.of.kind === 'integer');
    return type.kind === 'record' && !hasConstructor(type) && this.operandOf(value).type !== type;
  }

  private operandOf(value: Expression): Operand {
    let operand = this.operands.get(value);
    if (!operand) this.operands.set(value, (operand = compileExpression(this.context, value)));
    return operand;
  }
}
