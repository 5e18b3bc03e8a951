import type { Span } from '../../source/files';
import type { Context } from './context';
import type { Compiled } from './flow';
import type { UserFunction } from './functions';
import type { Machine } from './machine';
import type { Operand } from './operand';
import type { RecordType } from './record';
import { pointee, type Type, VOID } from './types';

function destructorOf(record: RecordType): UserFunction | undefined {
  const meaning = record.names.get(`~${record.name}`);
  return meaning?.kind === 'functions' ? meaning.set.overloads.find(({ hasBody }) => hasBody) : undefined;
}

export function needsDestruction(type: Type, depth = 0): boolean {
  if (type.kind === 'array') return needsDestruction(type.of, depth);
  if (type.kind !== 'record' || depth > 16) return false;
  return destructorOf(type) !== undefined || [...type.layout.bases, ...type.layout.fields].some((part) => needsDestruction(part.type, depth + 1));
}

function destroy(machine: Machine, type: Type, address: number, span: Span): void {
  if (!needsDestruction(type)) return;
  if (type.kind === 'array') for (let index = type.length ?? 0; index-- > 0; ) destroy(machine, type.of, address + index * type.of.size, span);
  if (type.kind !== 'record') return;
  const destructor = destructorOf(type);
  destructor?.invoke(machine.frameFor({ name: destructor.name, span, argumentSpans: [], sources: [] }, [], 0), address);
  for (const part of [...type.layout.bases, ...type.layout.fields].reverse()) destroy(machine, part.type, address + part.offset, span);
}

/** A block that destroys its objects, however it is left. */
export function withDestructors(context: Context, span: Span, compile: () => Compiled): Compiled {
  const { machine, mortals: outer } = context;
  const mortals: Context['mortals'] = (context.mortals = []);
  const block = compile();
  context.mortals = outer;
  if (mortals.length === 0) return block;
  mortals.reverse();
  const run = (): number => {
    for (const { alive } of mortals) machine.memory.fill(alive(), 1);
    const flow = block.run();
    const { result, seeking } = machine;
    machine.seeking = 0;
    for (const { type, address, alive } of mortals) if (machine.memory.read(alive(), 1)[0] !== 0) destroy(machine, type, address(), span);
    Object.assign(machine, { result, seeking });
    return flow;
  };
  return { run, labels: block.labels };
}

/** Memory is never reused, so only the destructor counts. Of an array, only the first element's is run. */
export function compileDelete({ machine }: Context, pointer: Operand, span: Span): Operand {
  const declared = pointee(pointer.type) ?? VOID;
  const value = (): number => {
    const address = pointer.value();
    const whole = declared.kind === 'record' && declared.isPolymorphic ? machine.instances.get(address)?.type : undefined;
    const offset = whole?.lineage().find(({ type }) => type === declared)?.offset ?? 0;
    if (machine.memory.isRam(address)) destroy(machine, whole ?? declared, address - offset, span);
    return 0;
  };
  return { type: VOID, value };
}
