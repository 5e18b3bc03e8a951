import type { Keyword } from '../../script/keywords';

export interface StatementHelp {
  readonly summary: string;
  /** Each argument as it is spelled in the statement's usage, and what it means. */
  readonly parameters: readonly (readonly [label: string, meaning: string])[];
}

const help = (summary: string, ...parameters: StatementHelp['parameters']): StatementHelp => ({ summary, parameters });

/** In the order of the completion list: the everyday statements first. */
export const STATEMENTS: Readonly<Record<Keyword, StatementHelp>> = {
  print: help('Writes text at the cursor. It does not wrap to the next row.', ['"text"', 'Encoded through the ROM; {name} is a glyph.']),
  goto: help('Moves the cursor to a cell.', ['ROW', 'The top row is 0.'], ['COLUMN', 'The left column is 0.']),
  wait: help('Lets time pass.', ['2ms|40us|busy', 'A time in us, ms or s, or a poll of the busy flag.']),
  clear: help('Clear Display. It is slow and has no wait of its own.'),
  home: help('Return Home: address 0, and no shift. It is slow and has no wait of its own.'),
  init: help('Starts the module correctly, waits included: display on, cleared, incrementing.'),
  model: help('Names the module that the script drives.', ['ID', 'A glass such as 20x4, or a part number.']),
  bus: help('States how the module is wired.', ['4|8', 'The number of data wires; 8 by default.']),
  pace: help('Sets what follows each byte or nibble from here on.', ['short|busy|none|50us', 'The usual short wait, a poll, nothing, or a time.']),
  function: help(
    'Function Set.',
    ['bits=8', 'The width of the interface: 4 or 8.'],
    ['lines=2', "The controller's lines, which need not be the rows of the glass."],
    ['font=5x8', '5x8, or the tall font: 5x10 or 5x11.'],
  ),
  display: help(
    'Display On/Off Control.',
    ['on|off', 'Whether the text shows. It is kept either way.'],
    ['cursor', 'Underlines the cell at the cursor.'],
    ['blink', 'Blinks the cell at the cursor.'],
  ),
  entry: help(
    'Entry Mode Set.',
    ['increment|decrement', 'Which way the address moves after each character.'],
    ['shift', 'Shifts the display with each character.'],
  ),
  shift: help('Cursor or Display Shift.', ['display|cursor', 'What moves.'], ['left|right', 'Which way.'], ['COUNT', 'How many cells; 1 by default.']),
  ddram: help('Sets the address in the memory of the text.', ['ADDRESS', '0 to 0x7F. With two lines, the second starts at 0x40.']),
  cgram: help('Sets the address in the memory of the glyphs.', ['ADDRESS', '0 to 0x3F: eight times the slot, plus the row.']),
  cmd: help('Sends an instruction as a raw byte.', ['BYTE', '0 to 0xFF, sent with RS low.']),
  data: help('Sends raw bytes of data.', ['BYTE', '0 to 0xFF, a character or a glyph, sent with RS high.'], ['BYTE...', 'Any number of further bytes.']),
  nibble: help('Gives one strobe with RS low, as a start on four wires needs.', ['VALUE', '0 to 0xF, put on DB7 to DB4.']),
  read: help('Reads a byte of data.'),
  glyph: help('Draws a character of your own, in eight rows of # and dots.', ['NAME', 'Text shows it as {NAME}.'], ['slot N', '0 to 7; the lowest free slot by default.']),
  load: help('Writes a glyph to CGRAM. Set an address before you print again.', ['GLYPH', 'The name of a glyph.']),
  const: help('Names a number.', ['NAME', 'In a block, it lasts to the end of the block.'], ['VALUE', "An expression with C's operators."]),
  repeat: help('Runs a block several times.', ['COUNT', 'A whole number, 0 or more.']),
  def: help('Defines a procedure.', ['NAME', 'It can be called from anywhere in the file.'], ['A, B', 'Its parameters, which are numbers.']),
  expect: help('Raises an error unless a row shows this text now.', ['ROW', 'The top row is 0.'], ['"text"', 'Trailing spaces are ignored.']),
};

/** These may not stand in a block. */
export const TOP_LEVEL_ONLY: ReadonlySet<string> = new Set<Keyword>(['model', 'bus', 'glyph', 'def']);

export const FUNCTION_FIELDS: readonly string[] = ['bits', 'lines', 'font'];
