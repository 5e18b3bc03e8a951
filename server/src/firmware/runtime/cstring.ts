import type { Machine } from '../interpret/machine';
import type { Library, Native, Natives } from '../interpret/native';

const pointer = (run: Native['run']): Native => ({ returns: 'char*', steps: 20, run });
const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
const found = (start: number, index: number): number => (index < 0 ? 0 : start + index);

/** Copies as memory does, so that each character keeps its own taint. */
function copyText({ memory }: Machine, to: number, from: number, most?: number): number {
  const { length } = memory.readText(from, most);
  memory.copy(to, from, length);
  return length;
}

function append(machine: Machine, to: number, from: number, most?: number): number {
  const end = to + machine.memory.readText(to).length;
  machine.memory.fill(end + copyText(machine, end, from, most), 1);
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

export const asciiUpper = (text: string): string => text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
export const asciiLower = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

const STRING_H: Natives = {
  strlen: { returns: 'size_t', steps: 10, run: ([text], machine) => machine.text(text, undefined).length },
  strnlen: { returns: 'size_t', steps: 10, run: ([text, most], { memory }) => memory.readText(text, most).length },
  strcpy: pointer(([to, from], machine) => (machine.memory.fill(to + copyText(machine, to, from), 1), to)),
  strncpy: pointer(([to, from, count], machine) => {
    const length = copyText(machine, to, from, count);
    machine.memory.fill(to + length, count - length);
    return to;
  }),
  strlcpy: { steps: 20, run: ([to, from, size], machine) => (size > 0 && machine.memory.fill(to + copyText(machine, to, from, size - 1), 1), machine.memory.readText(from).length) },
  strcat: pointer(([to, from], machine) => append(machine, to, from)),
  strncat: pointer(([to, from, count], machine) => append(machine, to, from, count)),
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
  strtok: pointer(([text, separators], { memory, board }) => {
    const state = board.state(createTokeniser);
    const set = memory.readText(separators);
    const start = (text || state.next) + span(memory.readText(text || state.next), set, true);
    const rest = memory.readText(start);
    const length = span(rest, set, false);
    state.next = start + Math.min(length + 1, rest.length);
    memory.fill(start + length, 1);
    return length > 0 ? start : 0;
  }),
  strrev: rewriter((text) => [...text].reverse().join('')),
  strupr: rewriter(asciiUpper),
  strlwr: rewriter(asciiLower),
  memset: pointer(([to, value, count], { memory, processor }) => (memory.fill(to, count, value, processor.taint), to)),
  memcpy: pointer(([to, from, count], { memory }) => (memory.copy(to, from, count), to)),
  memmove: pointer(([to, from, count], { memory }) => (memory.copy(to, from, count), to)),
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
