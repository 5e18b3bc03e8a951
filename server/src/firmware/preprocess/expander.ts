import type { Span } from '../../source/files';
import { positionAt } from '../../source/lines';
import { baseName } from '../../source/paths';
import { grouped, LimitError, LIMITS } from '../limits';
import { lexText } from './lexer';
import type { Macro, MacroTable } from './macro';
import { actsAsFunction, isMangledArgument, macroArgument, NAMED_MACRO } from './named-macros';
import { makeToken, spanOf, spell, type Token } from './token';

const UNDERSCORE = 0x5f;
const BEFORE_STATEMENT = new Set([';', '{', '}', ')', ':', 'else', 'do']);

interface Context {
  readonly tokens: readonly Token[];
  at: number;
  readonly macro: Macro | undefined;
}

export class Expander {
  private readonly active = new Set<Macro>();
  private readonly textTakers = new Map<Macro, boolean>();
  private produced = 0;
  private depth = 0;
  private counter = 0;

  constructor(
    private readonly macros: MacroTable,
    private readonly isKnownCall: (name: string) => boolean = () => false,
  ) {}

  /** Appends the expansion of `tokens` to `output`. In a condition, the operand of `defined` is left as it is. */
  expand(tokens: readonly Token[], output: Token[] = [], isCondition = false): Token[] {
    const stack: Context[] = [{ tokens, at: 0, macro: undefined }];
    if (++this.depth > LIMITS.nesting) {
      throw new LimitError(`Macro arguments nest deeper than the limit of ${LIMITS.nesting}.`, tokens[0]);
    }
    for (let token = this.take(stack); token; token = this.take(stack)) {
      const macro = token.kind === 'name' && !token.painted ? this.macros.get(token.text) : undefined;
      if (!macro) output.push(token.kind === 'name' && token.text.charCodeAt(0) === UNDERSCORE ? this.builtIn(token) : token);
      else if (isCondition && output.at(output.at(-1)?.text === '(' ? -2 : -1)?.text === 'defined') output.push(token);
      else if (this.active.has(macro)) output.push({ ...token, painted: true });
      else if (macro.parameters && !this.hasArguments(stack)) output.push(token);
      else this.invoke(macro, token, stack, output.at(-1));
    }
    this.depth--;
    return output;
  }

  private take(stack: Context[]): Token | undefined {
    while (stack.length > 0) {
      const top = stack[stack.length - 1];
      if (top.at < top.tokens.length) return top.tokens[top.at++];
      if (top.macro) this.active.delete(top.macro);
      stack.pop();
    }
    return undefined;
  }

  /** A half-typed invocation is left for the parser to skip, or it would swallow the code after it. */
  private hasArguments(stack: readonly Context[]): boolean {
    if (peek(stack)?.text !== '(') return false;
    if (stack.some(({ at, tokens }, index) => index > 0 && at < tokens.length)) return true;
    const [{ tokens, at: from }] = stack;
    for (let at = from, open = 0; at < tokens.length; at++) {
      const { text } = tokens[at];
      if (text === '(') open++;
      else if (text === ')' && --open === 0) return true;
    }
    this.produced += (tokens.length - from) >> 4;
    if (this.produced > LIMITS.macroTokens) this.overflow(tokens[from]);
    return false;
  }

  private invoke(macro: Macro, name: Token, stack: Context[], previous: Token | undefined): void {
    const { values, close } = macro.parameters ? this.readArguments(macro, stack) : { values: [], close: name };
    const span = spanOf(name, close ?? name);
    // Nested invocations copy their arguments at every level before anything is produced.
    for (const { length } of values) this.produced += length >> 2;
    if (this.produced > LIMITS.macroTokens) this.overflow(span);
    const isStatement = this.depth === 1 && peek(stack)?.text === ';' && BEFORE_STATEMENT.has(previous?.text ?? '');
    const plain = isStatement && this.isKnownCall(macro.name) ? values.map((value) => this.expand(value)) : undefined;
    const tokens = plain && actsAsFunction(macro, plain) && !this.handsOnText(macro, span) ? this.wrap(macro, plain, span) : this.substitute(macro, values, span, name.afterSpace);
    this.produced += tokens.length + 1;
    if (this.produced > LIMITS.macroTokens) this.overflow(span);
    this.active.add(macro);
    stack.push({ tokens, at: 0, macro });
  }

  /** Whether the macro hands an argument to another that pastes or quotes it. */
  private handsOnText(macro: Macro, span: Span): boolean {
    let answer = this.textTakers.get(macro);
    if (answer === undefined) {
      const hasMacros = macro.body.some(({ text }) => this.macros.get(text));
      const names = argumentNames(macro.parameters ?? [], span);
      answer = hasMacros && names.length > 0 && this.expand(this.substitute(macro, names, span, true)).some(isMangledArgument);
      this.textTakers.set(macro, answer);
    }
    return answer;
  }

  private overflow(span: Span): never {
    throw new LimitError(`Macro expansion is past the limit of ${grouped(LIMITS.macroTokens)} tokens.`, span);
  }

  private readArguments(macro: Macro, stack: Context[]): { values: Token[][]; close: Token | undefined } {
    const count = macro.parameters?.length ?? 0;
    const values: Token[][] = [[]];
    let depth = 0;
    this.take(stack);
    for (let token = this.take(stack); token; token = this.take(stack)) {
      if (token.text === ')' && depth-- === 0) return { values, close: token };
      if (token.text === '(') depth++;
      if (token.text === ',' && depth === 0 && !(macro.variadic && values.length === count)) values.push([]);
      else values[values.length - 1].push(token);
    }
    return { values, close: undefined };
  }

  private substitute(macro: Macro, values: readonly Token[][], span: Span, afterSpace: boolean): Token[] {
    const { parameters } = macro;
    const body = macro.variadic ? withOptionalParts(macro.body, (values[(parameters?.length ?? 0) - 1] ?? []).length > 0) : macro.body;
    const expanded: (Token[] | undefined)[] = [];
    const output: Token[] = [];
    const indexOf = (token: Token | undefined): number => (token && parameters ? parameters.indexOf(token.text) : -1);
    let leftIsEmpty = false;
    for (let at = 0; at < body.length; at++) {
      const pasted = body[at].text === '##' && at > 0 && at + 1 < body.length;
      const token = body[pasted ? ++at : at];
      const index = indexOf(token);
      let piece: readonly Token[];
      if (token.text === '#' && indexOf(body[at + 1]) >= 0) {
        piece = [makeToken('string', this.stringify(values[indexOf(body[++at])] ?? [], span), span)];
      } else if (index < 0) {
        piece = [makeToken(token.kind, token.text, span, token.afterSpace, token)];
      } else if (pasted || body[at + 1]?.text === '##') {
        piece = values[index] ?? [];
      } else {
        piece = expanded[index] ??= this.expand(values[index] ?? []);
      }
      const left = pasted && !leftIsEmpty ? output.pop() : undefined;
      // gcc drops the comma in `, ## __VA_ARGS__` when there are no arguments.
      if (left?.text === ',') piece = piece.length > 0 ? [left, ...piece] : [];
      else if (left) piece = piece.length > 0 ? [...this.paste(left, piece[0], span), ...piece.slice(1)] : [left];
      leftIsEmpty = piece.length === 0;
      const first = output.length;
      for (const part of piece) output.push(part);
      if (piece.length > 0 && !left) output[first] = spaced(output[first], first === 0 ? afterSpace : token.afterSpace);
      if (output.length > LIMITS.macroTokens) this.overflow(span);
    }
    return output;
  }

  /** Quoting a quoted string doubles its backslashes, so the characters count. */
  private stringify(tokens: readonly Token[], span: Span): string {
    for (const { text } of tokens) this.produced += text.length;
    if (this.produced > LIMITS.macroTokens) this.overflow(span);
    return JSON.stringify(spell(tokens));
  }

  private paste(left: Token, right: Token, span: Span): Token[] {
    this.produced += left.text.length + right.text.length;
    if (this.produced > LIMITS.macroTokens) this.overflow(span);
    return lexText(left.text + right.text).map(({ kind, text }) => makeToken(kind, text, span, left.afterSpace));
  }

  private wrap(macro: Macro, values: readonly Token[][], span: Span): Token[] {
    const mark = (text: string): Token => makeToken('punctuator', text, span);
    const names = argumentNames(values, span);
    return [
      makeToken('name', NAMED_MACRO, span),
      makeToken('other', macro.name, span),
      mark('('),
      ...values.flatMap((value, index) => (index > 0 ? [mark(','), ...value] : value)),
      mark(')'),
      mark('{'),
      ...this.substitute(macro, names, span, true),
      mark(';'),
      mark('}'),
    ];
  }

  private builtIn(token: Token): Token {
    switch (token.text) {
      case '__LINE__':
        return makeToken('number', String(positionAt(token.file, token.start).line + 1), token);
      case '__COUNTER__':
        return makeToken('number', String(this.counter++), token);
      case '__FILE__':
        return makeToken('string', JSON.stringify(baseName(token.file.path)), token);
      default:
        return token;
    }
  }
}

function argumentNames(values: readonly unknown[], span: Span): Token[][] {
  return values.map((_, index) => [makeToken('name', macroArgument(index), span)]);
}

function peek(stack: readonly Context[]): Token | undefined {
  const context = stack.findLast(({ at, tokens }) => at < tokens.length);
  return context?.tokens[context.at];
}

/** Spacing shows when the expansion is made into a string. */
function spaced(token: Token, afterSpace: boolean): Token {
  return token.afterSpace === afterSpace ? token : { ...token, afterSpace };
}

/** Keeps or drops what stands in each `__VA_OPT__( )`. */
function withOptionalParts(body: readonly Token[], keeps: boolean): readonly Token[] {
  const start = body.findIndex(({ text }) => text === '__VA_OPT__');
  if (start < 0) return body;
  let end = start + 2;
  for (let open = 1; open > 0 && end < body.length; end++) open += Number(body[end].text === '(') - Number(body[end].text === ')');
  return [...body.slice(0, start), ...(keeps ? body.slice(start + 2, end - 1) : []), ...withOptionalParts(body.slice(end), keeps)];
}
