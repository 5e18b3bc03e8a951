import { Taint } from '../board/processor';
import type { Machine } from '../interpret/machine';
import type { Library, Native, Natives } from '../interpret/native';

const pointer = (run: Native['run']): Native => ({ returns: 'char*', steps: 20, run });
/** Takes time for each of the bytes that its third argument counts. */
const counted = (run: Native['run']): Native => pointer((values, machine, site, self) => (machine.board.clock.spend(Math.max(0, values[2]) || 0), run(values, machine, site, self)));
const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
const found = (start: number, index: number): number => (index < 0 ? 0 : start + index);

/** Copies as memory does, so that each character keeps its own taint. */
function copyText({ memory }: Machine, to: number, from: number, most?: number): number {
  const { length } = memory.readText(from, most);
  memory.copy(to, from, length);
  return length;
}

/** The terminator is as certain as the one that it is a copy of. */
function terminate({ memory }: Machine, at: number, original: number): void {
  memory.fill(at, 1, 0, memory.isRam(original) ? memory.taintAt(original) : Taint.unknown);
}

function append(machine: Machine, to: number, from: number, most?: number): number {
  const end = to + machine.memory.readText(to).length;
  const length = copyText(machine, end, from, most);
  terminate(machine, end + length, from + length);
  return to;
}

const comparer = (isCounted: boolean, ignoresCase: boolean): Native => ({
  steps: 20,
  run: ([a, b, count], { memory }): number => {
    const [left, right] = [a, b].map((address) => memory.readText(address, isCounted ? count : undefined));
    return ignoresCase ? compare(left.toLowerCase(), right.toLowerCase()) : compare(left, right);
  },
});

const rewriter = (change: (text: string) => string): Native => pointer(([text], { memory }) => (memory.writeText(text, change(memory.readText(text))), text));
const span = (text: string, set: string, isInside: boolean): number => [...text, ''].findIndex((character) => character === '' || set.includes(character) !== isInside);
const createTokeniser = (): { next: number } => ({ next: 0 });

function nextToken({ memory }: Machine, from: number, separators: number): { token: number; next: number } {
  const set = memory.readText(separators);
  const start = from + span(memory.readText(from), set, true);
  const rest = memory.readText(start);
  const length = span(rest, set, false);
  memory.fill(start + length, 1);
  return { token: length > 0 ? start : 0, next: start + Math.min(length + 1, rest.length) };
}

export const asciiUpper = (text: string): string => text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
export const asciiLower = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

const STRING_H: Natives = {
  strlen: { returns: 'size_t', steps: 10, run: ([text], machine) => machine.text(text, undefined).length },
  strnlen: { returns: 'size_t', steps: 10, run: ([text, most], { memory }) => memory.readText(text, most).length },
  strcpy: pointer(([to, from], machine) => {
    const length = copyText(machine, to, from);
    terminate(machine, to + length, from + length);
    return to;
  }),
  strncpy: counted(([to, from, count], machine) => {
    const length = copyText(machine, to, from, count);
    machine.memory.fill(to + length, count - length);
    return to;
  }),
  strlcpy: { steps: 20, run: ([to, from, size], machine) => (size > 0 && machine.memory.fill(to + copyText(machine, to, from, size - 1), 1), machine.memory.readText(from).length) },
  strcat: pointer(([to, from], machine) => append(machine, to, from)),
  strncat: pointer(([to, from, count], machine) => append(machine, to, from, count)),
  strlcat: {
    steps: 20,
    run: ([to, from, size], machine) => {
      const [own, added] = [to, from].map((address) => machine.memory.readText(address).length);
      if (own < size) append(machine, to, from, size - own - 1);
      return Math.min(own, size) + added;
    },
  },
  strdup: pointer(([from], machine) => append(machine, machine.memory.allocate(machine.memory.readText(from).length + 1), from)),
  strcmp: comparer(false, false),
  strncmp: comparer(true, false),
  strcasecmp: comparer(false, true),
  strncasecmp: comparer(true, true),
  strchr: pointer(([text, code], { memory }) => found(text, `${memory.readText(text)}\0`.indexOf(String.fromCharCode(code & 0xff)))),
  strrchr: pointer(([text, code], { memory }) => found(text, `${memory.readText(text)}\0`.lastIndexOf(String.fromCharCode(code & 0xff)))),
  strstr: pointer(([text, part], { memory }) => found(text, memory.readText(text).indexOf(memory.readText(part)))),
  strspn: { returns: 'size_t', run: ([text, set], { memory }) => span(memory.readText(text), memory.readText(set), true) },
  strcspn: { returns: 'size_t', run: ([text, set], { memory }) => span(memory.readText(text), memory.readText(set), false) },
  strpbrk: pointer(([text, set], { memory }) => found(text, [...memory.readText(text)].findIndex((character) => memory.readText(set).includes(character)))),
  strtok: pointer(([text, separators], machine) => {
    const state = machine.board.state(createTokeniser);
    const { token, next } = nextToken(machine, text || state.next, separators);
    state.next = next;
    return token;
  }),
  strtok_r: pointer(([text, separators, saved = 0], machine) => {
    const { load, store } = machine.memory.access(machine.types.size);
    const { token, next } = nextToken(machine, text || load(saved), separators);
    store(saved, next);
    return token;
  }),
  strsep: pointer(([saved = 0, separators], { memory, types }) => {
    const { load, store } = memory.access(types.size);
    const start = load(saved);
    const rest = memory.readText(start);
    const length = span(rest, memory.readText(separators), false);
    memory.fill(start + length, 1);
    store(saved, length < rest.length ? start + length + 1 : 0);
    return start;
  }),
  strrev: rewriter((text) => [...text].reverse().join('')),
  strupr: rewriter(asciiUpper),
  strlwr: rewriter(asciiLower),
  memset: counted(([to, value, count], { memory, processor }) => (memory.fill(to, count, value, processor.taint), to)),
  memcpy: counted(([to, from, count], { memory }) => (memory.copy(to, from, count), to)),
  memmove: counted(([to, from, count], { memory }) => (memory.copy(to, from, count), to)),
  memchr: pointer(([from, code, count], { memory }) => found(from, memory.read(from, count).indexOf(code & 0xff))),
  memcmp: {
    steps: 20,
    run: ([a, b, count], { memory }) => {
      const right = memory.read(b, count);
      return Math.sign(memory.read(a, count).map((byte, index) => byte - right[index]).find((difference) => difference !== 0) ?? 0);
    },
  },
};

const CLASSES = {
  isalpha: /[a-z]/i, isdigit: /\d/, isalnum: /[a-z\d]/i, isspace: /[ \t-\r]/, isupper: /[A-Z]/, islower: /[a-z]/,
  isblank: /[ \t]/, isascii: /[^\x80-\xff]/,
  isxdigit: /[\da-f]/i, isprint: /[ -~]/, isgraph: /[!-~]/, ispunct: /[!-/:-@[-`{-~]/, iscntrl: /[^ -~\x80-\xff]/,
};

export const CSTRING: Library = {
  functions: {
    ...STRING_H,
    // Flash and RAM are one memory here, so avr-libc's variants are the same functions.
    ...Object.fromEntries(Object.entries(STRING_H).map(([name, native]) => [`${name}_P`, native])),
    ...Object.fromEntries(Object.entries(CLASSES).map(([name, pattern]): [string, Native] => [name, { run: ([code]) => Number(pattern.test(String.fromCharCode(code & 0xff))) }])),
    toupper: { run: ([code]) => (code >= 97 && code <= 122 ? code - 32 : code) },
    tolower: { run: ([code]) => (code >= 65 && code <= 90 ? code + 32 : code) },
  },
};
