import type { Span } from '../../source/files';
import type { Machine } from './machine';
import { type Evaluate, objectAt, type Operand, type Place, returning } from './operand';
import type { RecordType } from './record';
import { Scope } from './scope';
import { type Type, VOID } from './types';

/** The state of compiling one function, or one expression outside any. */
export class Context {
  frameSize = 0;
  /** Syntax nodes compiled since the statement began. */
  weight = 0;
  /** The function's parameters that the expression so far derives from, as bits. */
  sources = 0;
  returns: Type = VOID;
  functionName = '';
  /** The objects of the innermost block that have destructors, each with a byte that is set while it lives. */
  mortals: { readonly type: Type; readonly address: Evaluate; readonly alive: Evaluate }[] = [];
  self: { readonly type: RecordType; readonly address: Evaluate } | undefined;
  /** The innermost switch's cases. */
  cases: { from: number | undefined; to: number | undefined; label: number }[] | undefined;
  private labelCount = 0;
  private labels: Map<string, number> | undefined;

  constructor(
    readonly machine: Machine,
    public scope: Scope,
    /** Outside a function, temporaries must outlive the expression. */
    private readonly isStatic = false,
  ) {}

  /** The address of fresh storage for one value. */
  reserve(size: number): Evaluate {
    // Large arrays live outside the stack, so that it can be small.
    if (this.isStatic || size > 1024) return returning(this.machine.memory.allocate(size));
    const offset = this.frameSize;
    this.frameSize += size;
    return this.machine.inFrame(offset);
  }

  temporary(type: Type): Operand & { readonly place: Place } {
    const stored = type.kind === 'reference' ? this.machine.types.pointerTo(type.to) : type.kind === 'void' || type.kind === 'function' ? this.machine.types.int : type;
    return objectAt(this.machine, stored, this.reserve(stored.size)) as ReturnType<Context['temporary']>;
  }

  /** A number above zero for each label of the function. A `case` has no name. */
  label(name?: string): number {
    if (name === undefined) return ++this.labelCount;
    const label = this.labels?.get(name) ?? ++this.labelCount;
    (this.labels ??= new Map()).set(name, label);
    return label;
  }

  inBlock<T>(compile: () => T): T {
    const outer = this.scope;
    this.scope = new Scope(outer);
    const result = compile();
    this.scope = outer;
    return result;
  }

  /** Returns what `endTracing` needs. That tells which parameters the code compiled in between derives from. */
  startTracing(): number {
    const outer = this.sources;
    this.sources = 0;
    return outer;
  }

  endTracing(outer: number): number {
    const { sources } = this;
    this.sources |= outer;
    return sources;
  }

  /** An unknown value, with the reason stated if it is ever reached. */
  unsupported(what: string, span: Span): Operand {
    const { board, types } = this.machine;
    return { type: types.int, value: () => (board.clock.waitOpen(), board.unknown(`${what} is not supported, so its value is unknown.`, span)) };
  }
}
