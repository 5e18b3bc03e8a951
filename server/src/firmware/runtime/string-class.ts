import { type Binary, COMPARE } from '../interpret/arithmetic';
import type { Context } from '../interpret/context';
import { addressFor } from '../interpret/convert';
import type { Machine } from '../interpret/machine';
import { named, type Native, type NativeSite, type Natives } from '../interpret/native';
import type { Evaluate, Operand } from '../interpret/operand';
import { STRING, type Type } from '../interpret/types';
import { toBig } from '../interpret/wide';
import { asciiLower, asciiUpper } from './cstring';
import { fixedWidth, inRadix } from './format';

// Arduino's String, which also stands in for std::string.

const STRING_STEPS = 150;

/** A value as `String(value, option)` spells it; the option is a radix, or a float's decimals. */
export function spellValue(machine: Machine, value: number, type: Type | undefined, option?: number): string {
  if (type?.kind === 'float') return fixedWidth(machine, value, (option ?? 2) + 2, option ?? 2);
  if (type?.kind !== 'integer') return machine.text(value, type);
  return type.flavour === 'char' && option === undefined ? String.fromCharCode(value & 0xff) : inRadix(toBig(value, machine.board), option ?? 10, Math.max(type.size, machine.types.int.size));
}

export function stringFrom(machine: Machine, operands: readonly Operand[]): Evaluate {
  const [first, second] = operands as (Operand | undefined)[];
  return () => {
    machine.board.clock.spend(STRING_STEPS);
    if (!first) return 0;
    // std::string(count, character).
    if (second?.type.kind === 'integer' && second.type.flavour === 'char') return machine.handleOf(String.fromCharCode(second.value()).repeat(first.value() & 0xffff));
    return machine.handleOf(spellValue(machine, first.value(), first.type, second?.value()));
  };
}

export function stringOperator(machine: Machine, operator: string, left: Type, right: Type): Binary {
  return (a, b) => {
    const [first, second] = [spellValue(machine, a, left), spellValue(machine, b, right)];
    machine.board.clock.spend(STRING_STEPS);
    if (operator === '+') return machine.handleOf(first + second);
    return operator in COMPARE ? COMPARE[operator](first < second ? -1 : Number(first > second), 0) : machine.board.unknown(`A String has no operator ${operator}.`);
  };
}

function replaceCharacter(text: string, index: number, code: number): string {
  return index >= 0 && index < text.length ? text.slice(0, index) + String.fromCharCode(code & 0xff) + text.slice(index + 1) : text;
}

/** `text[index]`. */
export function characterOf(context: Context, text: Operand, index: Operand): Operand {
  const { machine } = context;
  const holder = addressFor(context, text, STRING);
  const handles = machine.memory.access(STRING);
  let position = 0;
  const address: Evaluate = () => ((position = index.value()), holder());
  const load = (at: number): number => (machine.stringText(handles.load(at)).charCodeAt(position) << 24) >> 24;
  const store = (at: number, code: number): void => handles.store(at, machine.handleOf(replaceCharacter(machine.stringText(handles.load(at)), position, code)));
  return { type: machine.types.char, value: () => load(address()), place: { address, load, store } };
}

interface StringCall {
  readonly text: string;
  readonly values: readonly number[];
  readonly machine: Machine;
  readonly site: NativeSite;
  /** An argument as text. */
  readonly spelled: (index: number) => string;
}

function query(returns: string, answer: (call: StringCall, self: number) => number | boolean): Native {
  return {
    returns,
    steps: 20,
    run: (values, machine, site, self): number => {
      const text = machine.stringText(machine.memory.access(STRING).load(self));
      return Number(answer({ text, values, machine, site, spelled: (index) => spellValue(machine, values[index], site.types[index]) }, self));
    },
  };
}

const derived = (make: (call: StringCall) => string): Native => query('__String', (call) => call.machine.handleOf(make(call)));
const change = (make: (call: StringCall) => string): Native =>
  query('_Bool', (call, self) => (call.machine.memory.access(STRING).store(self, call.machine.handleOf(make(call))), true));

export const STRING_METHODS: Natives = {
  ...named('length size', query('unsigned int', ({ text }) => text.length)),
  ...named('isEmpty empty', query('_Bool', ({ text }) => text === '')),
  ...named('charAt at', query('char', ({ text, values }) => text.charCodeAt(values[0]) || 0)),
  ...named('c_str data', query('char*', ({ text, machine }) => {
    const { memory, processor } = machine;
    if (processor.taint === 0) return machine.literal(text);
    // An assumed text gets a copy of its own, or it would taint every literal that looks the same.
    const address = machine.literal(`${text}\0`);
    memory.writeText(address, text);
    return address;
  })),
  ...named('indexOf find', query('int', ({ text, values, spelled }) => text.indexOf(spelled(0), values[1]))),
  lastIndexOf: query('int', ({ text, values, spelled }) => text.lastIndexOf(spelled(0), values[1])),
  equals: query('_Bool', ({ text, spelled }) => text === spelled(0)),
  equalsIgnoreCase: query('_Bool', ({ text, spelled }) => asciiLower(text) === asciiLower(spelled(0))),
  ...named('compareTo compare', query('int', ({ text, spelled }) => (text < spelled(0) ? -1 : Number(text > spelled(0))))),
  startsWith: query('_Bool', ({ text, values, spelled }) => text.startsWith(spelled(0), values[1])),
  endsWith: query('_Bool', ({ text, spelled }) => text.endsWith(spelled(0))),
  toInt: query('long', ({ text }) => parseInt(text, 10) || 0),
  ...named('toFloat toDouble', query('float', ({ text }) => parseFloat(text) || 0)),
  reserve: query('_Bool', () => true),
  ...named('toCharArray getBytes', query('int', ({ text, machine, values: [buffer, size, from = 0] }) => {
    if (size > 0) machine.memory.writeText(buffer, `${text.slice(from, from + size - 1)}\0`);
    return 0;
  })),
  substring: derived(({ text, values: [from, to] }) => text.substring(from < 0 ? Infinity : from, to < 0 ? Infinity : to)),
  substr: derived(({ text, values: [from, count = -1] }) => text.slice(from, count < 0 ? undefined : from + count)),
  ...named('concat append push_back', change(({ text, values, site, spelled }) => {
    if (values.length < 2) return text + spelled(0);
    return text + (site.types[0].kind === 'integer' ? spelled(1).repeat(values[0] & 0xffff) : spelled(0).slice(0, values[1]));
  })),
  ...named('remove erase', change(({ text, values: [from, count = Infinity] }) => (from < 0 ? text : text.slice(0, from) + text.slice(from + count)))),
  replace: change(({ text, spelled }) => (spelled(0) === '' ? text : text.split(spelled(0)).join(spelled(1)))),
  setCharAt: change(({ text, values }) => replaceCharacter(text, values[0], values[1])),
  toUpperCase: change(({ text }) => asciiUpper(text)),
  toLowerCase: change(({ text }) => asciiLower(text)),
  trim: change(({ text }) => text.replace(/^[ \t-\r]+|[ \t-\r]+$/g, '')),
  insert: change(({ text, values: [at], spelled }) => text.slice(0, at) + spelled(1) + text.slice(at)),
  resize: change(({ text, values: [length, code = 0] }) => text.slice(0, length).padEnd(length & 0xffff, String.fromCharCode(code & 0xff))),
  clear: change(() => ''),
};
