import { hexByte } from '../controller/decode';
import { type TextEdit, textOf } from '../source/files';
import type { Finding, Fix, Rule, RuleContext } from './rule';
import { factAssumption, qualified } from './support/assumptions';
import { chainOf, firstOfEach } from './support/call-chain';
import { type WrongRow, wrongRows } from './support/row-requests';
import { glassName } from './support/wording';

export const rowOffset: Rule = {
  id: 'row-offset',
  severity: 'warning',
  detours: ['branch', 'uncalled'],
  docs: {
    symptom: 'On four rows, the third and fourth start four cells late, or four cells early at the end of the rows above.',
    cause: 'Those rows continue the first two, so they start at 0x10 and 0x50 on a 16x4 and at 0x14 and 0x54 on a 20x4. LiquidCrystal_I2C and many drivers have one table for both.',
    example: '#include <LiquidCrystal_I2C.h>\nLiquidCrystal_I2C lcd(0x27, 16, 4);\n\nvoid setup() {\n  lcd.init();\n  lcd.setCursor(0, 2);\n  lcd.print("Third");\n}\n\nvoid loop() {}',
    exampleLanguage: 'arduino',
    fix: 'Give `begin` the real size, correct the driver’s table, or take 4 from the column in those rows.',
  },
  check: (context) => firstOfEach(wrongRows(context).values(), ({ call }) => call.site).map((wrong) => findingFor(wrong, context)),
};

const startOf = (row: number, { model }: RuleContext): number => model.rowMap.value[row][0].address;

function findingFor(wrong: WrongRow, context: RuleContext): Finding {
  const { model, run: { declaredGlass } } = context;
  const { call, event, row, start, isSetCursor } = wrong;
  const right = startOf(row, context);
  const isMisdeclared = declaredGlass && (declaredGlass.columns !== model.columns || declaredGlass.rows !== model.rows);
  const advice = isMisdeclared
    ? `Tell the library ${model.columns} columns and ${model.rows} rows.`
    : isSetCursor ? `Allow for it in the column, or send the address with command(${hexByte(0x80 | right)} + column).` : 'Correct its row addresses.';
  const message = `The ${isSetCursor ? 'library' : 'driver'} starts row ${row} at ${hexByte(start)}, but on ${glassName(model)} it starts at ${hexByte(right)} (rows count from 0). ${advice}`;
  const related = isMisdeclared ? [{ span: declaredGlass.span, message: 'The size is stated here.' }] : [];
  const fixes = isMisdeclared ? restateGlass(context) : isSetCursor ? shiftColumn(wrong, context) : correctTable(wrong, context);
  // A helper that only passes the cell on did not choose it.
  const chooser = chainOf(event).indexOf(event.origin.call) > chainOf(event).indexOf(call) ? event.origin.call : call;
  return qualified({ span: chooser.site.span, message, related, fixes }, factAssumption('The row map', model.rowMap));
}

/** Sure only where the library works out its rows from the size, or where its fixed table is this glass's. */
function restateGlass({ model, run: { declaredGlass, connection } }: RuleContext): Fix[] {
  if (!declaredGlass || (model.columns !== 20 && !/^(LiquidCrystal,|hd44780)/.test(connection?.description ?? '')) || model.columns > 20) return [];
  const { span, columns, rows } = declaredGlass;
  const found = new RegExp(`\\b${columns}(\\s*,\\s*)${rows}\\b`).exec(textOf(span));
  if (!found) return [];
  const start = span.start + found.index;
  const edit = { span: { ...span, start, end: start + found[0].length }, text: `${model.columns}${found[1]}${model.rows}` };
  return [{ title: `State ${model.columns} columns and ${model.rows} rows`, edits: [edit] }];
}

function shiftColumn({ call, row, start }: WrongRow, context: RuleContext): Fix[] {
  const [column, givenRow] = call.site.argumentSpans;
  if (start - startOf(row, context) !== 4 || !/^[\w\s+*-]+$/.test(textOf(column)) || !/^[\w\s+*-]+$/.test(textOf(givenRow))) return [];
  const text = /^\d$/.test(textOf(givenRow)) ? `${textOf(column)} - 4` : `${textOf(column)} - 4 * (${textOf(givenRow)} >= 2)`;
  return /\+\+|--/.test(text) ? [] : [{ title: 'Take 4 from the column', edits: [{ span: column, text }] }];
}

/** Where the driver's file has each of the two wrong starts exactly once, as an address or as a command. */
function correctTable({ event, row, start }: WrongRow, context: RuleContext): Fix[] {
  const shift = startOf(row, context) - start;
  if (Math.abs(shift) !== 4) return [];
  for (const file of new Set(chainOf(event).map(({ site }) => site.span.file))) {
    const code = file.text.replace(/\/\/.*|\/\*[^]*?\*\//g, (comment) => ' '.repeat(comment.length));
    const numbers = [...code.matchAll(/\b0x[\da-f]{2}\b/gi)];
    for (const base of [0, 0x80]) {
      const places = [2, 3].map((each) => numbers.filter(([text]) => Number(text) === base + startOf(each, context) - shift));
      if (places.some(({ length }) => length !== 1)) continue;
      const edits = places.map(([{ index, 0: text }]): TextEdit => ({ span: { file, start: index, end: index + text.length }, text: hexByte(Number(text) + shift) }));
      return [{ title: `Change the row addresses to ${edits[0].text} and ${edits[1].text}`, edits }];
    }
  }
  return [];
}
