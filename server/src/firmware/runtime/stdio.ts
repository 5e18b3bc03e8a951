import { type Frame, taintOf } from '../board/processor';
import type { Machine } from '../interpret/machine';
import { type Library, named, type Native } from '../interpret/native';
import { fixedWidth, format, type Formatted, inRadix } from './format';
import { sendEach, textWithTaints } from './print-class';
import { ArgumentList, listOf } from './variadic';

const FORMAT_STEPS = 1500;
/** Each digit costs a division, which small processors do in software. */
export const DIGIT_STEPS = 90;

/** The function that `printf` writes through, where the program supplies one. */
const CHARACTER_SINKS = ['putch', '__io_putchar', 'putchar', 'fputc'];

/** Formats the call that is running, whose template is its argument `index`. */
export function formatCall(machine: Machine, frame: Frame | undefined, index: number, takesList = false): Formatted {
  const values = frame?.values ?? [];
  const list = takesList ? listOf(machine, values[index + 1]) : new ArgumentList(frame, index + 1);
  machine.processor.taint = frame ? taintOf(frame, index) : 0;
  const template = machine.text(values[index], undefined);
  const { taint } = machine.processor;
  const { text, taints } = format(machine, template, list);
  machine.board.clock.spend(DIGIT_STEPS * Math.max(0, text.length - template.length));
  machine.processor.taint |= taint;
  return { text, taints: taint === 0 ? taints : taints.map((own) => own | taint) };
}

function toBuffer(hasSize: boolean, takesList: boolean): Native {
  return {
    steps: FORMAT_STEPS,
    hasFrame: true,
    run: ([buffer, size], machine, { name, span, types: [type] }): number => {
      const { text, taints } = formatCall(machine, machine.processor.frame, hasSize ? 2 : 1, takesList);
      if (!hasSize && type?.kind === 'array' && text.length > (type.length ?? Infinity)) {
        machine.board.note(`${name} writes past the end of a buffer of ${type.length}. What that harms on the real processor is unknown.`, span);
      }
      if (!hasSize || size > 0) machine.memory.writeText(buffer, `${hasSize ? text.slice(0, size - 1) : text}\0`, taints);
      return text.length;
    },
  };
}

function print(machine: Machine, { text, taints }: Formatted): number {
  const sinks = CHARACTER_SINKS.map((name) => machine.scope.find(name)).flatMap((meaning) => (meaning?.kind === 'functions' ? meaning.set.overloads : []));
  const sink = sinks.find(({ hasBody }) => hasBody);
  if (sink) sendEach(machine, text, taints, (frame) => sink.invoke(frame, 0));
  else machine.board.clock.waitOpen();
  return text.length;
}

const toOutput = (index: number, takesList: boolean): Native => ({
  steps: FORMAT_STEPS,
  hasFrame: true,
  run: (_, machine) => print(machine, formatCall(machine, machine.processor.frame, index, takesList)),
});

/** `stdout` is a name from a header that is not read, which must cast no doubt on the text beside it. */
const firstTaint = ({ processor: { frame } }: Machine): number => (frame ? taintOf(frame, 0) : 0);

const putText = (ending: string): Native => ({
  hasFrame: true,
  run: ([address], machine): number => {
    machine.processor.taint = firstTaint(machine);
    const { text, taints } = textWithTaints(machine, address, undefined);
    return print(machine, { text: text + ending, taints: typeof taints === 'number' ? [...text].map(() => taints) : taints });
  },
});

function writeString(machine: Machine, buffer: number, text: string): number {
  machine.board.clock.spend(DIGIT_STEPS * text.length);
  machine.memory.writeText(buffer, `${text}\0`);
  return buffer;
}

/** gcc's takes (value, buffer, radix); XC8's and HI-TECH's take (buffer, value, radix). */
const integerToText = (signed: boolean, isLong: boolean): Native => ({
  returns: 'char*',
  steps: 50,
  run: ([first, second, radix = 10], machine, { types }): number => {
    const [value, buffer] = types[0]?.kind === 'array' || types[0]?.kind === 'pointer' ? [second, first] : [first, second];
    const bytes = isLong ? 4 : machine.types.int.size;
    const unused = 32 - 8 * bytes;
    return writeString(machine, buffer, inRadix(signed ? (value << unused) >> unused : (value << unused) >>> unused, radix, bytes));
  },
});

export const STDIO: Library = {
  functions: {
    ...named('sprintf sprintf_P siprintf', toBuffer(false, false)),
    ...named('snprintf snprintf_P sniprintf', toBuffer(true, false)),
    ...named('vsprintf vsprintf_P', toBuffer(false, true)),
    ...named('vsnprintf vsnprintf_P', toBuffer(true, true)),
    ...named('printf printf_P', toOutput(0, false)),
    ...named('fprintf fprintf_P', toOutput(1, false)),
    vprintf: toOutput(0, true),
    vfprintf: toOutput(1, true),
    ...named('puts puts_P', putText('\n')),
    ...named('fputs fputs_P', putText('')),
    ...named('putchar putc fputc', { hasFrame: true, run: ([code], machine) => (print(machine, { text: String.fromCharCode(code & 0xff), taints: [firstTaint(machine)] }), code) }),
    itoa: integerToText(true, false),
    utoa: integerToText(false, false),
    ltoa: integerToText(true, true),
    ultoa: integerToText(false, true),
    dtostrf: {
      returns: 'char*',
      steps: FORMAT_STEPS,
      run: ([value, width, precision, buffer], machine) => writeString(machine, buffer, fixedWidth(machine, value, width, precision)),
    },
  },
};
