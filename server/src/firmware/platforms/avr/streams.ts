import type { Machine } from '../../interpret/machine';
import { type Library, named, type Native } from '../../interpret/native';
import { sendEach, textWithTaints } from '../../runtime/print-class';
import { formatCall } from '../../runtime/stdio';
import { store, stored } from '../parts/registers';

type Text = ReturnType<typeof textWithTaints>;

const FORMAT_STEPS = 1500;

/** A stream is modelled as just the address of its `put` function. */
function send(machine: Machine, stream: number, { text, taints }: Text): number {
  const { memory, types, board } = machine;
  const put = memory.isRam(stream) ? machine.functionAt(memory.access(types.size).load(stream)) : undefined;
  if (put) sendEach(machine, text, taints, (frame) => put.invoke(frame, 0));
  else board.clock.waitOpen();
  return text.length;
}

/** `stream` is the place of that argument; with none, the text goes to `stdout`. */
function writer(stream: number | undefined, steps: number, textOf: (machine: Machine, first: number) => Text): Native {
  return {
    steps,
    hasFrame: true,
    run: (values, machine) => send(machine, stream === undefined ? stored(machine.board, 'stdout') : values[stream], textOf(machine, values[0])),
  };
}

const formatter = (index: number, takesList: boolean): Native =>
  writer(index === 0 ? undefined : 0, FORMAT_STEPS, (machine) => formatCall(machine, machine.processor.frame, index, takesList));
const character = ({ processor }: Machine, value: number): Text => ({ text: String.fromCharCode(value & 0xff), taints: processor.taint });

/** avr-libc's stdio, which writes through a function that the program hands to it. */
export const AVR_STREAMS: Library = {
  macros: `#define FDEV_SETUP_STREAM(put, get, flags) ((FILE)(put))
#define fdev_setup_stream(stream, put, get, flags) (*(stream) = (FILE)(put))`,
  types: { FILE: 'size_t' },
  functions: {
    fdevopen: {
      returns: 'size_t*',
      run: ([put], { memory, types, board }): number => {
        const stream = memory.allocate(types.size.size);
        memory.access(types.size).store(stream, put);
        for (const name of ['stdout', 'stderr']) if (put && !stored(board, name)) store(board, name, stream);
        return stream;
      },
    },
    ...named('printf printf_P', formatter(0, false)),
    vprintf: formatter(0, true),
    ...named('fprintf fprintf_P', formatter(1, false)),
    ...named('vfprintf vfprintf_P', formatter(1, true)),
    ...named('puts puts_P', writer(undefined, 20, (machine, text) => ({ text: `${machine.memory.readText(text)}\n`, taints: machine.processor.taint }))),
    ...named('fputs fputs_P', writer(1, 20, (machine, text) => textWithTaints(machine, text, undefined))),
    ...named('fputc putc', writer(1, 20, character)),
    putchar: writer(undefined, 20, character),
  },
};
