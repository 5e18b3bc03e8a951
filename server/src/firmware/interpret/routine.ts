import { taintOf } from '../board/processor';
import { LimitError, LIMITS } from '../limits';
import type { Invoke } from './functions';
import type { Machine } from './machine';
import type { Place } from './operand';

/** A function, compiled. */
export interface Code {
  readonly name: string;
  readonly frameSize: number;
  /** Where a method keeps `this`. */
  readonly self: Place | undefined;
  /** Where it keeps its parameters. */
  readonly slots: readonly Place[];
  /** They work out the lengths of parameters that are variable-length arrays. */
  readonly measures: readonly (() => void)[] | undefined;
  /** A constructor's member initialisers. */
  readonly construct: ((self: number) => void) | undefined;
  readonly body: () => number;
}

/** The call, the return and the saving of registers. */
const CALL_STEPS = 4;

export const routine = (machine: Machine, code: Code): Invoke => (frame, self) => {
  const { processor, framePointer, stackPointer, resultTaint, namedParameters } = machine;
  const { frame: caller, statement } = processor;
  const { slots, measures } = code;
  if (++machine.depth > LIMITS.callDepth) throw new LimitError(`Calls nest deeper than the limit of ${LIMITS.callDepth}. Does ${code.name} call itself without end?`, statement);
  processor.steps += CALL_STEPS;
  machine.checkSteps(statement);
  machine.framePointer = machine.push(code.frameSize);
  machine.namedParameters = slots.length;
  processor.frame = frame;
  processor.taint = machine.result = machine.resultTaint = 0;
  code.self?.store(code.self.address(), self);
  for (let index = 0; index < slots.length; index++) {
    processor.taint = taintOf(frame, index);
    slots[index].store(slots[index].address(), frame.values[index] ?? 0);
  }
  if (measures) for (const measure of measures) measure();
  code.construct?.(self);
  code.body();
  processor.taint = machine.resultTaint;
  processor.frame = caller;
  processor.statement = statement;
  machine.framePointer = framePointer;
  machine.stackPointer = stackPointer;
  machine.resultTaint = resultTaint;
  machine.namedParameters = namedParameters;
  machine.seeking = 0;
  machine.depth--;
  return machine.result;
};
