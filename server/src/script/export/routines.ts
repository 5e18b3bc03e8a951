// The portable routines and constants that stand between a script's statements and the hooks.
import { maskOf } from '../../models/instruction-table';
import type { Model } from '../../models/types';
import { initSequence } from '../init';
import type { Pieces } from './hooks';
import { type PacePlan, wholeUs } from './pace';
import { hex, indented } from './spelling';
import type { Target } from './types';

/** A wait of a fixed length, in the larger unit if that is exact. */
export function delayCall(us: number, target: Target): string {
  const whole = wholeUs(us);
  const inMs = whole > 0 && (whole % 1000 === 0 || whole > 0xffff_ffff);
  return inMs ? `${delayMs(target)}(${Math.min(Math.ceil(whole / 1000), 0xffff_ffff)});` : `lcd_delay_us(${whole});`;
}

export function delayMs(target: Target): string {
  return target === 'arduino' ? 'delay' : 'lcd_delay_ms';
}

/** The names of Function Set's N bit when it is 0 and 1. */
export function lineFlags(model: Model): string[] {
  return model.lineModes.value.map(({ starts: { length } }, n) => (n === 0 ? `LCD_${length}_LINE${length > 1 ? 'S' : ''}` : `LCD_${Math.max(2, length)}_LINES`));
}

export function instructionConstants(model: Model): Pieces {
  const functionSet = (label: string): number => maskOf(model.instructions.value['function-set'], label);
  const [fewLines, manyLines] = lineFlags(model);
  const values: Record<string, number> = {
    LCD_CLEAR: 0x01,
    LCD_HOME: 0x02,
    LCD_ENTRY_MODE: 0x04, LCD_INCREMENT: 0x02, LCD_DECREMENT: 0, LCD_ENTRY_SHIFT: 0x01,
    LCD_DISPLAY: 0x08, LCD_ON: 0x04, LCD_OFF: 0, LCD_CURSOR: 0x02, LCD_BLINK: 0x01,
    LCD_SHIFT_CURSOR: 0x10, LCD_SHIFT_DISPLAY: 0x18, LCD_RIGHT: 0x04, LCD_LEFT: 0,
    LCD_FUNCTION_SET: functionSet('1'), LCD_8_BITS: functionSet('DL'), LCD_4_BITS: 0, [fewLines]: 0, [manyLines]: functionSet('N'), LCD_TALL_FONT: functionSet('F'),
    LCD_SET_CGRAM: 0x40,
    LCD_SET_DDRAM: 0x80,
  };
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, `#define ${name.padEnd(17)} ${hex(value)}`]));
}

/** The hook behind each paced transfer. */
export const TRANSFERS = { send_command: 'lcd_command', send_data: 'lcd_data', send_nibble: 'lcd_nibble', read_data: 'lcd_read' } as const;

export function routines(model: Model, wires: 4 | 8, pace: PacePlan, target: Target): Pieces {
  const pause = pace.changes ? 'keep_pace();' : pace.first === 'busy' ? 'lcd_wait_busy();' : 'lcd_delay_us(PACE_US);';
  const paced = (name: keyof typeof TRANSFERS): string => routine(`void ${name}(uint8_t value)`, [`${TRANSFERS[name]}(value);`, pause]);
  const [command, data] = isUnpaced(pace) ? ['lcd_command', 'lcd_data'] : ['send_command', 'send_data'];
  return {
    PACE_US: `// The wait after each byte, in microseconds.\n#define PACE_US ${pace.first}`,
    PACE_BUSY: '// As a pace: poll the busy flag.\n#define PACE_BUSY (-1)',
    pace_us: `// The wait after each byte, in microseconds.\nstatic int32_t pace_us = ${pace.first === 'busy' ? 'PACE_BUSY' : pace.first};`,
    keep_pace: routine('void keep_pace(void)', pace.polls
      ? ['if (pace_us == PACE_BUSY) {', '    lcd_wait_busy();', '} else {', '    lcd_delay_us((uint32_t)pace_us);', '}']
      : ['lcd_delay_us((uint32_t)pace_us);']),
    send_command: paced('send_command'),
    send_data: paced('send_data'),
    send_nibble: paced('send_nibble'),
    read_data: routine('uint8_t read_data(void)', ['const uint8_t value = lcd_read();', pause, 'return value;']),
    start_display: startDisplay(model, wires, target),
    move_cursor: moveCursor(model, command),
    print_text: routine('void print_text(const char *text)', ["while (*text != '\\0') {", `    ${data}((uint8_t)*text++);`, '}']),
    load_glyph: routine(
      'void load_glyph(uint8_t glyph, const uint8_t *rows, uint8_t count)',
      [`${command}((uint8_t)(LCD_SET_CGRAM | (glyph << 3)));`, 'for (uint8_t row = 0; row < count; row++) {', `    ${data}(rows[row]);`, '}'],
      'This leaves the address counter in CGRAM: set an address before printing.',
    ),
    as_number: routine('inline int64_t as_number(int64_t value)', ['return value;'], 'Wraps an operand that the script allows but a compiler would warn about.'),
  };
}

/** With no pause to add, the hooks are called directly. */
export function isUnpaced({ first, changes }: PacePlan): boolean {
  return first === 0 && !changes;
}

function routine(head: string, body: readonly string[], comment?: string): string {
  return [...(comment ? [`// ${comment}`] : []), `static ${head}`, '{', ...indented(body), '}'].join('\n');
}

function startDisplay(model: Model, wires: 4 | 8, target: Target): string {
  const { powerOnUs, steps } = initSequence(model, wires);
  const noted = (code: string, remark: string): string => `${code.padEnd(19)} // ${remark}`;
  const body = steps.flatMap(({ kind, value, waitUs, purpose }) => [noted(`lcd_${kind}(${hex(value, kind === 'nibble' ? 1 : 2)});`, purpose), delayCall(waitUs, target)]);
  return routine('void start_display(void)', [noted(delayCall(powerOnUs, target), 'Let the supply settle'), ...body], 'Initialisation by instruction, which also works after a warm reset.');
}

function moveCursor({ rowMap: { value: rows } }: Model, command: string): string {
  const table = (name: string, half: number): string => `static const uint8_t ${name}[] = {${rows.map((row) => hex(row[half].address)).join(', ')}};`;
  const [{ cells }, ...rest] = rows[0];
  const body = rest.length === 0
    ? [table('row_starts', 0), `${command}((uint8_t)(LCD_SET_DDRAM | (row_starts[row] + column)));`]
    : [
        '// The two halves of a row are not neighbours in DDRAM.',
        table('left_starts', 0),
        table('right_starts', 1),
        `const int address = column < ${cells} ? left_starts[row] + column : right_starts[row] + column - ${cells};`,
        `${command}((uint8_t)(LCD_SET_DDRAM | address));`,
      ];
  return routine('void move_cursor(uint8_t row, uint8_t column)', body, 'Rows and columns count from 0.');
}
