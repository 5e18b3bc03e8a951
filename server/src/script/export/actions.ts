// The statements that act on the display or wait.
import { textOf } from '../../source/files';
import type { Duration, Expression, StatementOf, Text } from '../tree';
import { bracketed, cast, type Code, operandOf, unsigned, wholeNumber } from './code';
import type { Context } from './context';
import { literalPace, LONGEST_PACE_US, resolvePace } from './pace';
import { delayCall, delayMs, lineFlags } from './routines';
import { characterLiteral, isPlain, lineComment, stringLiteral } from './spelling';

export type Action = StatementOf<
  'init' | 'read' | 'clear' | 'home' | 'function' | 'display' | 'entry' | 'shift' | 'ddram' | 'cgram' | 'cmd' | 'nibble' | 'goto' | 'print' | 'data' | 'wait' | 'pace' | 'load'
>;

/** Keeps lines short, and strings far below the length that C99 guarantees. */
const CODES_PER_STRING = 80;

/** A `shift` is written once, whatever its count. */
export function writeAction(context: Context, statement: Action): string[] {
  const { support, expressions } = context;
  const call = (name: string, ...values: string[]): string => `${support.use(name)}(${values.join(', ')});`;
  const command = (...flags: string[]): string[] => [call('send_command', flags.map((flag) => support.use(`LCD_${flag.toUpperCase()}`)).join(' | '))];
  const byte = (node: Expression): string => unsigned(expressions.write(node), 8);
  switch (statement.kind) {
    case 'init':
      return [call('start_display')];
    case 'read':
      return [`(void)${call('read_data')}`];
    case 'clear':
    case 'home':
      return command(statement.kind);
    case 'display':
      return command('display', ...statement.words.map(({ text }) => text));
    case 'entry':
      return command('entry_mode', ...statement.words.map(({ text }) => (text === 'shift' ? 'entry_shift' : text)));
    case 'shift':
      return command(`shift_${statement.target.text}`, statement.direction.text);
    case 'function':
      return [call('send_command', functionSet(context, statement))];
    case 'ddram':
    case 'cgram': {
      const address = expressions.write(statement.value);
      const narrowed = unsigned(address, 8);
      return [call('send_command', `${support.use(`LCD_SET_${statement.kind.toUpperCase()}`)} | ${narrowed === address.text ? bracketed(address) : narrowed}`)];
    }
    case 'cmd':
      return [call('send_command', byte(statement.value))];
    case 'nibble':
      return [call('send_nibble', byte(statement.value))];
    case 'goto':
      return [call('move_cursor', byte(statement.row), byte(statement.column))];
    case 'data':
      return statement.values.map((value) => call('send_data', byte(value)));
    case 'print':
      return print(context, statement.text);
    case 'load': {
      const glyph = context.declarationOf(statement.name);
      context.loaded.add(glyph);
      return [call('load_glyph', context.names.of(glyph), context.tableOf(glyph), `sizeof ${context.tableOf(glyph)}`)];
    }
    case 'wait':
      return ['amount' in statement.until ? wait(context, statement.until) : call('lcd_wait_busy')];
    case 'pace':
      return statement === context.pace.opening ? [] : [`${support.use('pace_us')} = ${pace(context, statement)};`];
  }
}

function functionSet({ support, expressions, options: { model } }: Context, { bits, lines, font }: StatementOf<'function'>): string {
  const flag = (node: Expression, count: number, ifEqual: string, ifNot: string): string => {
    if (node.kind === 'number') return support.use(node.value === count ? ifEqual : ifNot);
    return `(${expressions.binary('==', expressions.write(node), wholeNumber(count), node.span).text} ? ${support.use(ifEqual)} : ${support.use(ifNot)})`;
  };
  const [fewLines, manyLines] = lineFlags(model);
  return [
    support.use('LCD_FUNCTION_SET'),
    flag(bits, 8, 'LCD_8_BITS', 'LCD_4_BITS'),
    flag(lines, model.lineModes.value[0].starts.length, fewLines, manyLines),
    ...(font && font.text !== '5x8' ? [support.use('LCD_TALL_FONT')] : []),
  ].join(' | ');
}

/** A glyph goes by its name, and code 0 by itself, since it would end a string. */
function print(context: Context, { parts, span }: Text): string[] {
  const { support, encoder, rom } = context;
  const pieces: (string | number[])[] = [];
  let isRecoded = false;
  for (const part of parts) {
    if (part.kind === 'glyph') pieces.push(context.codeOfName(part.name).text);
    for (const code of part.kind === 'glyph' ? [] : encoder.codesOf(part)) {
      const last = pieces.at(-1);
      if (code === 0) pieces.push(characterLiteral(code, rom));
      else if (Array.isArray(last) && last.length < CODES_PER_STRING) last.push(code);
      else pieces.push([code]);
    }
    isRecoded ||= part.kind === 'characters' && [...part.text].some((character) => !isPlain(character.charCodeAt(0), rom));
  }
  const lines = pieces.map((piece) => (Array.isArray(piece) ? `${support.use('print_text')}(${stringLiteral(piece, rom)});` : `${support.use('send_data')}(${piece});`));
  // ROM codes say little to a reader.
  if (isRecoded) lines[0] += ` ${lineComment(`// ${textOf(span)}`)}`;
  return lines;
}

function wait(context: Context, duration: Duration): string {
  const { support, options: { target } } = context;
  const { amount, unitUs } = duration;
  const code = context.expressions.write(amount);
  // Past 71 minutes, microseconds do not fit in 32 bits.
  if (code.value !== undefined && (amount.kind === 'number' || (code.type === 'double' && code.value * unitUs > 0xffff_ffff))) {
    return delayCall(code.value * unitUs, target).replace(/^\w+/, (name) => support.use(name));
  }
  const inMs = unitUs >= 1000 && code.type !== 'double';
  return `${support.use(inMs ? delayMs(target) : 'lcd_delay_us')}(${unsigned(scaled(context, code, duration, inMs ? 1000 : 1), 32)});`;
}

function pace(context: Context, statement: StatementOf<'pace'>): string {
  const { pace: duration } = statement;
  const literal = literalPace(statement);
  if (literal !== undefined || !('amount' in duration)) {
    const resolved = resolvePace(literal ?? 'short', context.options.model);
    return resolved === 'busy' ? context.support.use('PACE_BUSY') : String(resolved);
  }
  const code = scaled(context, context.expressions.write(duration.amount), duration, 1);
  if ((code.value ?? 0) > LONGEST_PACE_US) return 'INT32_MAX';
  return code.type === 'int' || code.type === 'int32_t' ? code.text : cast(code, 'int32_t');
}

/** The amount in units of `perUs`. A real one is ready to be cut to a whole number without falling short. */
function scaled({ expressions }: Context, amount: Code, { unitUs, span }: Duration, perUs: number): Code {
  const code = unitUs === perUs ? amount : expressions.binary('*', amount, wholeNumber(unitUs / perUs), span);
  return code.type === 'double' ? { text: `${operandOf('+', code, 'left')} + 0.999`, type: 'double', operator: '+' } : code;
}
