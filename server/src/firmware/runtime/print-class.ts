import { Memo } from '../../source/memo';
import { type Frame, type Site, taintOf } from '../board/processor';
import { nativeInvoker } from '../interpret/calls';
import type { Invoke } from '../interpret/functions';
import type { Machine } from '../interpret/machine';
import { entryOf, type Native, type NativeClass, type NativeSite } from '../interpret/native';
import type { RecordType } from '../interpret/record';
import { integer, isArithmetic, type Type } from '../interpret/types';
import { toBig } from '../interpret/wide';
import { inRadix } from './format';
import { DIGIT_STEPS, formatCall } from './stdio';
import { spellValue } from './string-class';

const byteSites = new Memo<Site, NativeSite>();
const writers = new Memo<RecordType, Invoke | undefined>();

/** Hands each byte to `put` as a call of its own, made by the built-in call that is running. */
export function sendEach(machine: Machine, text: string, taints: readonly number[] | number, put: (frame: Frame) => void): void {
  const outer = machine.processor.frame?.site;
  if (!outer) return;
  let site = byteSites.get(outer);
  if (!site) byteSites.set(outer, (site = { name: 'write', span: outer.span, argumentSpans: [], sources: [-1], types: [integer(1, false)] }));
  for (let index = 0; index < text.length; index++) {
    machine.processor.steps += 4;
    put(machine.frameFor(site, [text.charCodeAt(index)], typeof taints === 'number' ? taints : (taints[index] ?? 0)));
  }
}

/** The bytes of a String or a C string, each with its taint. */
export function textWithTaints(machine: Machine, value: number, type: Type | undefined, count?: number): { text: string; taints: readonly number[] | number } {
  const { memory, processor } = machine;
  const { taint } = processor;
  if (type?.kind === 'string') return { text: machine.stringText(value), taints: taint };
  const text = count === undefined ? machine.text(value, type) : String.fromCharCode(...memory.read(value, count));
  return { text, taints: processor.taint === taint ? taint : [...text].map((_, index) => taint | memory.taintAt(value + index)) };
}

/** The object's own `write(uint8_t)`, which is all that Print needs of it. Mbed's Stream calls it `_putc`. */
function writerOf(machine: Machine, record: RecordType): Invoke | undefined {
  const lineage = record.lineage();
  const from = lineage.find(({ type }) => type.native === PRINT)?.offset ?? 0;
  for (const { type, offset } of lineage) {
    const meaning = type.names.get('_putc') ?? type.names.get('write');
    const own = meaning?.kind === 'functions' ? meaning.set.overloads.find(({ hasBody, type: { parameters } }) => hasBody && parameters.length === 1 && parameters[0].kind === 'integer') : undefined;
    const native = type.native === PRINT ? undefined : entryOf(type.native?.methods, 'write');
    const invoke = own?.invoke ?? (native && nativeInvoker(machine, native));
    if (invoke) return (frame, self) => invoke(frame, self - from + offset);
  }
  return undefined;
}

function send(machine: Machine, self: number, text: string, taints: readonly number[] | number): number {
  const record = machine.instances.get(self)?.type;
  if (record && !writers.has(record)) writers.set(record, writerOf(machine, record));
  const write = record && writers.get(record);
  // Serial, passed as a Print.
  if (!write) machine.board.clock.waitOpen();
  else sendEach(machine, text, taints, (frame) => write(frame, self));
  machine.processor.taint = 0;
  return text.length;
}

/** Print rounds by adding half of the last digit, in the target's own floats. */
function printFloat(value: number, decimals: number, round: (value: number) => number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : 'inf';
  if (Math.abs(value) > 4294967040) return 'ovf';
  let half = 0.5;
  for (let digit = 0; digit < decimals; digit++) half = round(half / 10);
  let rest = round(Math.abs(value) + half);
  let text = `${value < 0 ? '-' : ''}${Math.floor(rest)}${decimals > 0 ? '.' : ''}`;
  for (let digit = 0; digit < decimals; digit++) {
    rest = round((rest - Math.floor(rest)) * 10);
    text += Math.floor(rest);
  }
  return text;
}

function printed(machine: Machine, [value, option]: readonly (number | undefined)[], type: Type | undefined): ReturnType<typeof textWithTaints> {
  const { taint } = machine.processor;
  if (value === undefined) return { text: '', taints: 0 };
  if (type?.kind === 'float') return { text: printFloat(value, (option ?? 2) & 0xff, machine.types.double.size === 4 ? Math.fround : Number), taints: taint };
  if (type?.kind === 'record') return { text: '', taints: machine.board.unknown(`Printing a ${type.name || 'struct'} is not supported.`) };
  if (type?.kind !== 'integer') return textWithTaints(machine, value, type);
  if (option === 0) return { text: String.fromCharCode(value & 0xff), taints: taint };
  return { text: option === undefined ? spellValue(machine, value, type) : inRadix(toBig(value, machine.board), option, Math.max(4, type.size)).toUpperCase(), taints: taint };
}

const printer = (ending: string): Native => ({
  returns: 'size_t',
  hasFrame: true,
  steps: 20,
  run: (values, machine, { types }, self): number => {
    const printTo = types[0]?.kind === 'record' ? types[0].names.get('printTo') : undefined;
    const { frame } = machine.processor;
    if (printTo?.kind === 'functions' && frame) return printTo.set.overloads[0].invoke(machine.frameFor(frame.site, [self], 0), values[0]) + send(machine, self, ending, 0);
    const { text, taints } = printed(machine, values, types[0]);
    if (types[0] && isArithmetic(types[0]) && !(types[0].kind === 'integer' && types[0].flavour === 'char')) machine.board.clock.spend(DIGIT_STEPS * text.length);
    return send(machine, self, text, taints) + send(machine, self, ending, 0);
  },
});

/** Arduino's Print: everything ends in the object's `write(uint8_t)`. */
export const PRINT: NativeClass = {
  methods: {
    print: printer(''),
    println: printer('\r\n'),
    write: {
      returns: 'size_t',
      hasFrame: true,
      run: ([value, count], machine, { types }, self) => {
        const { frame } = machine.processor;
        if (types[0]?.kind === 'integer' || types[0]?.kind === 'float') return send(machine, self, String.fromCharCode(value & 0xff), frame ? taintOf(frame, 0) : 0);
        const { text, taints } = textWithTaints(machine, value, types[0], count);
        return send(machine, self, text, taints);
      },
    },
    printf: {
      returns: 'size_t',
      hasFrame: true,
      steps: 1500,
      run: (_, machine, __, self) => {
        const { text, taints } = formatCall(machine, machine.processor.frame, 0);
        return send(machine, self, text, taints);
      },
    },
  },
};
