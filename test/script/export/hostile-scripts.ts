// Valid scripts whose text, names and arithmetic are as awkward for C as can be.
import fc from 'fast-check';
import type { Analysis } from '../../../server/src/analysis/analyse';
import { analyseScript } from '../../support/analyse';
import { isExportable } from './exported';

type Text = fc.Arbitrary<string>;

const MODELS = ['16x2', '16x1', '20x4', '8x1', 'PC2402LRS-ANH-H', 'PC2404LRS-AJA-B', 'PC2002LRU-LWA-B', 'PC2001LRS-LNH-H-Y2'];
const PACES = ['short', 'short', 'busy', 'none', '20us', '50us', '2ms'];
const NAMES = [
  'int', 'class', 'main', 'setup', 'loop', 'delay', 'lcd_data', 'lcd_init', 'lcd_cmd', 'delay_ms', 'send_data', 'print_text', 'PACE_US', 'LCD_CLEAR', 'HIGH', 'PORTB', 'B1', 'A0', 'min',
  'abs', 'exit', 'sin', 'i', 'j', 'value', 'text', 'row', 'code', 'int_', 'uint8_t', '__LINE__', '_Bool', 'größe', 'шаг', 'NULL', 'word', 'x_rows', 'x', 'SP', 'constructor', 'toString',
];
const PRINTED = [
  'A', 'f', '7', ' ', '\\"', "'", '\\\\', '??/', '??=', '???', '*/', '/*', '//', '%s', '\\0', '\\01', '\\x00', '\\x7', '\\xDF', '\\337', '\\n', '\\xFF', '°', 'ä', 'Ж', '¥', '~', '€', '😀', '{{', '}}', '\t',
];
const REMARKS = ['note', ' ', '\\', '\\ ', '??/', '*/', '/*', '"', "'", '\0', '\f', '\u202E', '\u2028', 'é', '#error', ' LCD: model 8x2', '/ lcd: pace 9ms'];
const NUMBERS = ['0', '1', '2', '7', '10', '017', '0b101', '200', '255', '1000', '32767', '0x8000', '0xFFFF', '70000', '0x7FFFFFFF', '0xDEADBEEF', "'A'", "'\\''", "'\\\\'", "'°'", '5UL'];
const OPERATORS = ['*', '/', '%', '+', '-', '<<', '>>', '<', '>=', '==', '!=', '&', '^', '|', '&&', '||'];

const pick = (...choices: string[]): Text => fc.constantFrom(...choices);
const several = (part: Text, maxLength: number, separator = ''): Text => fc.array(part, { maxLength }).map((parts) => parts.join(separator));
const join = (...parts: (Text | string)[]): Text => fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((texts) => texts.join(''));

export function expression(names: readonly string[], depth = 2): Text {
  const leaf = names.length > 0 ? fc.oneof(pick(...NUMBERS), pick(...names)) : pick(...NUMBERS);
  if (depth === 0) return leaf;
  const inner = expression(names, depth - 1);
  const binary = join(inner, ' ', pick(...OPERATORS), ' ', inner);
  return fc.oneof(leaf, binary, join('(', binary, ')'), join(pick('-', '~', '!'), '(', inner, ')'), join('(', inner, ' ? ', inner, ' : ', inner, ')'));
}

function statements(values: readonly string[], glyphs: readonly string[], procedures: readonly string[], depth: number): Text {
  const number = expression(values);
  const masked = (mask: number): Text => join('(', number, `) & ${mask}`);
  const print = join('print "', several(pick(...PRINTED, ...glyphs.map((name) => `{${name}}`)), 8), '"');
  const statement = fc.oneof(
    print,
    print,
    join('data ', masked(255), ', (', number, ') >> 12 & 255'),
    join('goto 0, ', masked(15)),
    join(pick('ddram ', 'cgram '), masked(31)),
    join('pace ', fc.oneof(pick(...PACES), join(masked(63), ' us'))),
    join('wait ', fc.oneof(pick('busy', '2ms', '1.5ms', '40us', '1s'), join(masked(7), pick(' ms', ' us')))),
    join('load ', pick(...glyphs), '\ngoto 0, 0'),
    join('shift ', pick('display', 'cursor'), pick(' left ', ' right '), fc.oneof(pick(''), masked(3))),
    pick('clear', 'home', 'clear\nwait 2ms', 'read', 'display on cursor blink', 'entry decrement', 'entry increment shift', 'nibble 2', 'cmd 0x33', 'function bits=4 lines=2', 'expect 0 "\\\\"', ''),
    ...(procedures.length > 0 ? [join(pick(...procedures), '(', number, ', ', number, ')')] : []),
    ...(depth > 0 ? [join('repeat ', masked(3), ' {\nconst ', pick(...values), ' = ', number, '\n', statements(values, glyphs, procedures, depth - 1), '\n}')] : []),
  );
  return several(join(statement, fc.oneof(pick(''), join(' //', several(pick(...REMARKS), 3)))), depth > 1 ? 10 : 3, '\n');
}

/** The script is built over stand-ins, which are then replaced by names. */
const [A, B, P, Q, FIRST, SECOND, ...GLYPHS] = Array.from({ length: 8 }, (_, index) => `@${index}@`);
const glyph = (name: string): Text => join(`glyph ${name} {\n`, ...Array.from({ length: 8 }, () => pick('.....\n', '#...#\n', '##### // \\\n')), '}\n');

const outline = join(
  'model ', pick(...MODELS), '\nbus ', pick('4', '8'), '\npace ', pick(...PACES),
  `\nconst ${A} = `, expression([]), `\nconst ${B} = `, expression([A]), '\n',
  ...GLYPHS.map(glyph),
  `def ${FIRST}(${P}, ${A}) {\n`, statements([A, B, P], GLYPHS, [SECOND], 1), '\n}\n',
  `def ${SECOND}(${P}, ${Q}) {\n`, statements([A, P, Q], GLYPHS, [], 1), '\n}\n',
  pick('init\n', 'init\n', 'init\n', 'wait 50ms\ndisplay on\n'),
  statements([A, B, GLYPHS[0]], GLYPHS, [FIRST, SECOND], 2),
);

const script: Text = fc
  .tuple(outline, fc.shuffledSubarray(NAMES, { minLength: 8, maxLength: 8 }))
  .map(([text, names]) => text.replace(/@(\d)@/g, (_, index: string) => names[Number(index)]));

/** Analysed scripts. Those whose arithmetic is at fault, as in a division by zero, are left out. */
export const hostileScripts: fc.Arbitrary<Analysis> = script
  .map((text) => analyseScript(text))
  .filter(isExportable)
  .map((analysis) => Object.assign(analysis, { [fc.toStringMethod]: () => analysis.file?.text }));
