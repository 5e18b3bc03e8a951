import { type Frame, taintOf, taintShift } from '../../board/processor';
import type { Machine } from '../../interpret/machine';
import type { Native, NativeSite, Natives } from '../../interpret/native';
import { FLOAT, type Type } from '../../interpret/types';
import { format, type Formatted } from '../../runtime/format';
import { sendEach } from '../../runtime/print-class';
import { ArgumentList } from '../../runtime/variadic';

const CONVERSION = /%(-?0?\d*)(?:\.(\d+))?(l?)([diuxcsfgew%])/gi;
const FORMAT_STEPS = 1500;
/** An estimate: a float takes some twenty 32-bit divisions, on a core that has no instruction for them. */
const FLOAT_STEPS = 12_000;
const DEFAULT_DECIMALS = 2;
/** Keeps 0.29 from being cut to 0.28 by the error of its own representation. */
const FLOAT_SLACK = 1 + 2 ** -22;

interface Conversion {
  readonly standard: string;
  readonly value: number;
  readonly type: Type | undefined;
}

/** The standard conversion that prints what CCS's does: `%u` takes 8 bits, `%f` cuts off, `%g` rounds, `%w` places a point. */
function toStandard([, width, precision, long, written]: RegExpMatchArray, value: number, type: Type | undefined): Conversion {
  const letter = written.toLowerCase();
  const decimals = Number(precision ?? DEFAULT_DECIMALS);
  if (letter === 'f') return { standard: `%${width}.${decimals}f`, value: Math.trunc(value * FLOAT_SLACK * 10 ** decimals) / 10 ** decimals, type: FLOAT };
  if (letter === 'g' || letter === 'w') return { standard: `%${width}.${decimals}f`, value: letter === 'w' ? value / 10 ** decimals : value, type: FLOAT };
  if (!'diux'.includes(letter)) return { standard: `%${width}${precision === undefined ? '' : `.${precision}`}${letter}`, value, type };
  const bytes = long ? Math.max(2, type?.size ?? 2) : 1;
  const size = bytes === 1 ? 'hh' : bytes === 2 ? 'h' : 'l';
  return { standard: letter === 'x' ? `%0${Number(width) || bytes * 2}${size}${written}` : `%${width}${size}${letter}`, value, type };
}

function formatCall(machine: Machine, frame: Frame, index: number): Formatted {
  const { types } = frame.site as NativeSite;
  const template = machine.memory.readText(frame.values[index]);
  const conversions: Conversion[] = [];
  let [standard, end, taints] = ['', 0, 0];
  for (const match of template.matchAll(CONVERSION)) {
    if (match[4] === '%') continue;
    const argument = index + 1 + conversions.length;
    const conversion = toStandard(match, frame.values[argument] ?? 0, types[argument]);
    taints |= taintOf(frame, argument) << taintShift(conversions.length);
    if (conversion.type === FLOAT) machine.board.clock.spend(FLOAT_STEPS);
    conversions.push(conversion);
    standard += template.slice(end, match.index) + conversion.standard;
    end = match.index + match[0].length;
  }
  const site: NativeSite = { ...frame.site, types: conversions.map(({ type }) => type ?? machine.types.int) };
  return format(machine, standard + template.slice(end), new ArgumentList(machine.frameFor(site, conversions.map(({ value }) => value), taints), 0));
}

const formatter = (use: (machine: Machine, first: number, formatted: (index: number) => Formatted) => void): Native => ({
  steps: FORMAT_STEPS,
  hasFrame: true,
  run: ([first], machine): void => {
    const { frame } = machine.processor;
    if (frame) use(machine, first, (index) => formatCall(machine, frame, index));
  },
});

export const CCS_PRINTF: Natives = {
  // `printf(lcd_putc, ...)` writes through a function. With none, the text goes to the serial port.
  printf: formatter((machine, first, formatted) => {
    const put = machine.functionAt(first);
    if (!put) return machine.board.clock.waitOpen();
    const { text, taints } = formatted(1);
    sendEach(machine, text, taints, (frame) => put.invoke(frame, 0));
  }),
  sprintf: formatter(({ memory }, buffer, formatted) => {
    const { text, taints } = formatted(1);
    memory.writeText(buffer, `${text}\0`, taints);
  }),
};
