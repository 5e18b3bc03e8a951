import { stepCheckpoint } from '../../source/abandon';
import { type Span, textOf } from '../../source/files';
import type { Stop } from '../../timeline/run';
import type { Board } from '../board/board';
import { type Frame, type Processor, type Site, Taint } from '../board/processor';
import { grouped, LimitError, LIMITS } from '../limits';
import { NamedCalls } from '../names/calls';
import { Branches, type Choices } from './branches';
import type { Environment } from './environment';
import type { Callable } from './functions';
import { Memory } from './memory';
import type { Evaluate } from './operand';
import type { RecordType } from './record';
import { Scope } from './scope';
import { type Type, Types } from './types';

/** Ends the run of the current task, for the reason that it carries. */
export class Halt extends Error {
  constructor(readonly stop: Stop) {
    super(stop.message);
  }
}

/** An object of a class with virtual or built-in methods. A copy of the object shares it. */
export interface Instance {
  /** While a base's constructor runs, the object is of that class. */
  type: RecordType;
}

const FIRST_FUNCTION = 0x0f00;

const frameAddress = (machine: Machine, offset: number): Evaluate => () => machine.framePointer + offset;

/** One run of a program. */
export class Machine {
  readonly processor: Processor;
  readonly types: Types;
  readonly memory: Memory;
  readonly branches: Branches;
  readonly named: NamedCalls;
  /** What all units share. */
  readonly scope = new Scope(undefined);
  readonly records = new Map<string, RecordType>();
  readonly instances = new Map<number, Instance>();
  /** Work that runs by itself once the entry point is done: an RTOS's tasks. */
  readonly tasks: (() => void)[] = [];
  /** Undefined if the program has none, or while they run. */
  runTimerHandlers: (() => void) | undefined;
  framePointer: number;
  stackPointer: number;
  depth = 0;
  stepLimit: number = LIMITS.steps;
  /** How many parameters the running function names; its variable arguments follow them. */
  namedParameters = 0;
  result = 0;
  /** The taint of the running function's result, and of the branches that it took on the way. */
  resultTaint = 0;
  /** The label that a `goto` or a `switch` is making for, or 0. */
  seeking = 0;
  private readonly functions: Callable[] = [];
  private readonly literals = new Map<string, number>();
  private readonly texts = [''];
  private readonly handles = new Map([['', 0]]);
  private textBytes = 0;
  private readonly frameAddresses = new Map<number, Evaluate>();
  private readonly inputNames = new Map<Site, string>();

  constructor(
    readonly board: Board,
    readonly environment: Environment,
    /** Whether any unit is C++. */
    readonly isCpp: boolean,
    choices: Choices,
  ) {
    this.processor = board.processor;
    this.types = Types.of(board.platform.target);
    this.memory = new Memory(board);
    this.branches = new Branches(choices);
    this.named = new NamedCalls(this);
    this.framePointer = this.stackPointer = this.memory.base;
  }

  /** Takes stack for the running function. */
  push(size: number): number {
    const address = this.stackPointer;
    this.stackPointer += size;
    if (!(this.stackPointer <= this.memory.stackEnd)) {
      throw new LimitError(`The stack is past its limit of ${grouped(this.memory.stackEnd - this.memory.base)} bytes.`, this.processor.statement);
    }
    return address;
  }

  /** The address of a local of the running function. All functions share the code for an offset. */
  inFrame(offset: number): Evaluate {
    let address = this.frameAddresses.get(offset);
    if (!address) this.frameAddresses.set(offset, (address = frameAddress(this, offset)));
    return address;
  }

  checkSteps(span: Span): void {
    stepCheckpoint();
    if (this.processor.steps > this.stepLimit) throw new LimitError(`The run is past the limit of ${grouped(LIMITS.steps)} steps.`, span);
  }

  frameFor(site: Site, values: readonly number[], taints: number): Frame {
    return { site, values, taints, caller: this.processor.frame, guarded: this.processor.guarded };
  }

  /** Runs something that may halt, and unwinds if it does. */
  task(run: () => void): Stop | undefined {
    const { framePointer, stackPointer, depth } = this;
    const { frame, guarded } = this.processor;
    try {
      run();
      return undefined;
    } catch (error) {
      if (!(error instanceof Halt)) throw error;
      // The stack is kept: later tasks may hold pointers into it.
      Object.assign(this, { framePointer, stackPointer: Math.max(stackPointer, this.stackPointer), depth, seeking: 0 });
      Object.assign(this.processor, { frame, guarded });
      this.board.registers.inverted = this.board.registers.modifying = false;
      return error.stop;
    }
  }

  addressOf(callable: Callable): number {
    if (!this.functions.includes(callable)) this.functions.push(callable);
    return FIRST_FUNCTION + this.functions.indexOf(callable);
  }

  functionAt(address: number): Callable | undefined {
    return this.functions[address - FIRST_FUNCTION];
  }

  copyObject(type: Type, to: number, from: number): void {
    this.memory.copy(to, from, type.size);
    this.board.clock.spend(type.size);
    if (type.kind !== 'record' || type.markedOffsets.length === 0) return;
    const whole = this.instances.get(from);
    // A base that is cut out of a larger object is only a base.
    const isSliced = whole !== undefined && type.isPolymorphic && whole.type !== type && !type.lineage().some((part) => part.type.native);
    const copy = isSliced ? { type } : whole;
    for (const offset of type.markedOffsets) {
      const instance = this.instances.get(from + offset);
      if (instance) this.instances.set(to + offset, (instance === whole && copy) || instance);
    }
  }

  /** The address of a C string with these bytes. */
  literal(text: string): number {
    let address = this.literals.get(text);
    if (address === undefined) {
      this.literals.set(text, (address = this.memory.allocate(text.length + 1)));
      this.memory.writeText(address, text, []);
    }
    return address;
  }

  /** The value of a String that holds this text. */
  handleOf(text: string): number {
    let handle = this.handles.get(text);
    this.processor.steps += text.length >> 2;
    if (handle === undefined) {
      this.textBytes += text.length + 32;
      if (this.textBytes > LIMITS.memoryBytes) {
        throw new LimitError(`The program's Strings are past the memory limit of ${grouped(LIMITS.memoryBytes)} bytes.`, this.processor.statement);
      }
      this.handles.set(text, (handle = this.texts.push(text) - 1));
    }
    return handle;
  }

  stringText(handle: number): string {
    return this.texts[handle] ?? '';
  }

  /** The text of a String or of a C string. */
  text(value: number, type: Type | undefined): string {
    if (type?.kind === 'string') return this.stringText(value);
    if (!this.memory.isRam(value)) this.processor.taint |= Taint.unknown;
    return this.memory.readText(value);
  }

  /** A call as it is written, which names it among the inputs. */
  inputName(site: Site): string {
    let name = this.inputNames.get(site);
    if (name === undefined) {
      const written = textOf(site.span).replace(/\s+/g, '');
      // Inside a macro, the text is that of the whole invocation.
      name = written.includes(site.name) && written.length <= 60 ? written : `${site.name}()`;
      this.inputNames.set(site, name);
    }
    return name;
  }
}
