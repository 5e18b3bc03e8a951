import { LimitError } from '../firmware/limits';
import { evaluateCondition } from '../firmware/preprocess/condition';
import { Expander } from '../firmware/preprocess/expander';
import { lex } from '../firmware/preprocess/lexer';
import { readNumber } from '../firmware/preprocess/literals';
import { type Macro, MacroTable, readMacro } from '../firmware/preprocess/macro';
import { endOfLine } from '../firmware/preprocess/preprocessor';
import { makeToken, spell, type Token } from '../firmware/preprocess/token';
import { BINARY_PRECEDENCE } from '../firmware/syntax/operators';
import type { SourceFile } from '../source/files';

const ARDUINO_BINARY = /^B[01]{1,8}$/;
const CAST_WORD = /^(unsigned|signed|const|char|int|short|long|byte|BYTE|uchar|u8|u?int(8|16|32)(_t)?|static_cast|std|::)$/;
const OTHER_OPERATORS = new Set('()~!?:');
/** The longest initialiser of a constant that is read. */
const MAX_CONSTANT_TOKENS = 40;

/** The value of a whole number, or of Arduino's `B10101`. */
export function numeralValue({ kind, text }: Token): number | undefined {
  if (kind === 'name') return ARDUINO_BINARY.test(text) ? parseInt(text.slice(1), 2) : undefined;
  const number = kind === 'number' ? readNumber(text) : undefined;
  return number && !number.isFloat && number.value < 2 ** 31 ? Number(number.value) : undefined;
}

/** The number, if there is nothing else but casts and brackets. */
export function soleNumeral(tokens: readonly Token[]): Token | undefined {
  const rest = tokens.length === 1 ? tokens : withoutCasts(tokens).filter(({ text }) => text !== '(' && text !== ')');
  return rest.length === 1 && numeralValue(rest[0]) !== undefined ? rest[0] : undefined;
}

function withoutCasts(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const { text } = tokens[at];
    let end = at + 1;
    if (text === '(' || (text === '<' && tokens[at - 1]?.text === 'static_cast')) {
      while (CAST_WORD.test(tokens[end]?.text ?? '')) end++;
      // Only a type can stand in brackets right before a number.
      if (end === at + 1 && tokens[end]?.kind === 'name' && tokens[end + 2]?.kind === 'number') end++;
    }
    if (end > at + 1 && /^[)>]$/.test(tokens[end]?.text ?? '')) at = end;
    else if (!CAST_WORD.test(text)) kept.push(tokens[at]);
  }
  return kept;
}

/** Works out expressions from the macros and constants of some files, which are read only when a name is met. */
export class Constants {
  private table: MacroTable | undefined;

  constructor(private readonly files: readonly SourceFile[]) {}

  /** One value, or more if a macro stands for a list. Undefined for each that cannot be had. */
  valuesOf(tokens: readonly Token[]): (number | undefined)[] {
    try {
      const parts: Token[][] = [[]];
      let open = 0;
      for (const token of this.expanded(tokens)) {
        open += Number(token.text === '(') - Number(token.text === ')');
        if (open === 0 && token.text === ',') parts.push([]);
        else parts[parts.length - 1].push(token);
      }
      return parts.filter((part, index) => index === 0 || part.length > 0).map(evaluate);
    } catch (error) {
      if (error instanceof LimitError) return [undefined];
      throw error;
    }
  }

  private expanded(tokens: readonly Token[]): readonly Token[] {
    if (tokens.every(({ kind }) => kind !== 'name')) return tokens;
    this.table ??= new MacroTable(definitionsIn(this.files));
    return new Expander(this.table).expand(tokens);
  }
}

function evaluate(expression: readonly Token[]): number | undefined {
  const tokens = withoutCasts(expression);
  const isOperand = (token: Token | undefined): boolean => token !== undefined && (token.kind === 'character' || numeralValue(token) !== undefined);
  const isKnown = (token: Token, at: number): boolean =>
    isOperand(token) ? !isOperand(tokens[at + 1]) : OTHER_OPERATORS.has(token.text) || BINARY_PRECEDENCE.has(token.text);
  if (!tokens.some(isOperand) || !tokens.every(isKnown)) return undefined;
  return Number(BigInt.asIntN(32, evaluateCondition(tokens, (name) => parseInt(name.slice(1), 2))));
}

/** A name with two meanings, as in the branches of an `#if`, has none here. */
function definitionsIn(files: readonly SourceFile[]): Map<string, Macro> {
  const found = new Map<string, Macro>();
  const doubtful = new Set<string>();
  for (const { tokens } of files.map(lex)) {
    for (let at = 1; at < tokens.length; at++) {
      const { text } = tokens[at];
      const isMacro = text === 'define' && tokens[at - 1].text === '#';
      const macro = isMacro ? readMacro(tokens.slice(at + 1, endOfLine(tokens, at - 1))) : text === '=' ? constantAt(tokens, at) : undefined;
      if (!macro) continue;
      if (spell(found.get(macro.name)?.body ?? macro.body) !== spell(macro.body)) doubtful.add(macro.name);
      found.set(macro.name, macro);
    }
  }
  for (const name of doubtful) found.delete(name);
  return found;
}

/** `const byte FULL = 0x1F;` or `enum { FULL = 0x1F }`, as a macro. */
function constantAt(tokens: readonly Token[], equals: number): Macro | undefined {
  const name = tokens[equals - 1];
  let first = equals - 1;
  const isEnumerator = /^[{,]$/.test(tokens[first - 1]?.text ?? '');
  const boundary = isEnumerator ? /^[;}]$/ : /^[;{}(]$/;
  while (first > 0 && equals - first < MAX_CONSTANT_TOKENS && !boundary.test(tokens[first - 1].text)) first--;
  if (name.kind !== 'name' || !tokens.slice(first, equals).some(({ text }) => /^(const|constexpr|enum)$/.test(text))) return undefined;
  const after = tokens.slice(equals + 1, equals + MAX_CONSTANT_TOKENS);
  const length = after.findIndex(({ text }) => /^[;,}]$/.test(text));
  const body = [makeToken('punctuator', '(', name), ...after.slice(0, length), makeToken('punctuator', ')', name)];
  return length > 0 ? { name: name.text, parameters: undefined, variadic: false, body } : undefined;
}
