import type { SourceFile, Span } from '../source/files';
import type { Problem } from '../source/problem';

/** Every stretch of text that is not white space lies in a statement or a comment, so the file can be rebuilt. */
export interface Script {
  readonly file: SourceFile;
  readonly statements: readonly Statement[];
  /** In order, each with its two slashes. */
  readonly comments: readonly Span[];
  readonly problems: readonly Problem[];
}

export interface Name {
  readonly text: string;
  readonly span: Span;
}

/** One of a fixed set of words, in lower case however it was typed. */
export interface Word<T extends string> {
  readonly text: T;
  readonly span: Span;
}

export type UnaryOperator = '-' | '+' | '~' | '!';
export type BinaryOperator =
  | '*' | '/' | '%' | '+' | '-' | '<<' | '>>' | '<' | '<=' | '>' | '>=' | '==' | '!=' | '&' | '^' | '|' | '&&' | '||';

export type Expression = { readonly span: Span } & (
  | { readonly kind: 'number'; readonly value: number; readonly real: boolean }
  | { readonly kind: 'character'; readonly part: TextPart }
  | { readonly kind: 'name'; readonly name: Name }
  | { readonly kind: 'group'; readonly inner: Expression }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly operator: BinaryOperator; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'choice'; readonly test: Expression; readonly ifTrue: Expression; readonly ifFalse: Expression }
);

export type TextPart = { readonly span: Span } & (
  | { readonly kind: 'characters'; readonly text: string }
  /** An escape that names a ROM code, and so bypasses the encoding. */
  | { readonly kind: 'code'; readonly code: number }
  | { readonly kind: 'glyph'; readonly name: Name }
);

export interface Text {
  /** With the quotes. */
  readonly span: Span;
  readonly parts: readonly TextPart[];
}

export interface Duration {
  readonly span: Span;
  readonly amount: Expression;
  readonly unitUs: number;
}

export interface Block {
  /** With the braces. */
  readonly span: Span;
  readonly statements: readonly Statement[];
}

export interface GlyphRow {
  readonly span: Span;
  /** Bit 4 is the left dot, as in CGRAM. */
  readonly dots: number;
}

export type StatementBody =
  | { readonly kind: 'model'; readonly id: Name }
  | { readonly kind: 'bus'; readonly wires: Word<'4' | '8'> }
  | { readonly kind: 'pace'; readonly pace: Word<'short' | 'busy' | 'none'> | Duration }
  | { readonly kind: 'init' | 'read' }
  | { readonly kind: 'clear' | 'home' }
  | { readonly kind: 'function'; readonly bits: Expression; readonly lines: Expression; readonly font?: Word<Font> }
  | { readonly kind: 'display'; readonly words: readonly Word<'on' | 'off' | 'cursor' | 'blink'>[] }
  | { readonly kind: 'entry'; readonly words: readonly Word<'increment' | 'decrement' | 'shift'>[] }
  | {
      readonly kind: 'shift';
      readonly target: Word<'display' | 'cursor'>;
      readonly direction: Word<'left' | 'right'>;
      readonly count?: Expression;
    }
  | { readonly kind: 'ddram' | 'cgram' | 'cmd'; readonly value: Expression }
  | { readonly kind: 'nibble'; readonly value: Expression }
  | { readonly kind: 'goto'; readonly row: Expression; readonly column: Expression }
  | { readonly kind: 'print'; readonly text: Text }
  | { readonly kind: 'data'; readonly values: readonly Expression[] }
  | { readonly kind: 'wait'; readonly until: Word<'busy'> | Duration }
  | { readonly kind: 'glyph'; readonly name: Name; readonly slot?: Expression; readonly rows: readonly GlyphRow[] }
  | { readonly kind: 'load'; readonly name: Name }
  | { readonly kind: 'const'; readonly name: Name; readonly value: Expression }
  | { readonly kind: 'repeat'; readonly count: Expression; readonly body: Block }
  | { readonly kind: 'def'; readonly name: Name; readonly parameters: readonly Name[]; readonly body: Block }
  | { readonly kind: 'call'; readonly name: Name; readonly values: readonly Expression[] }
  | { readonly kind: 'expect'; readonly row: Expression; readonly text: Text }
  /** What could not be read. A name that it was declaring is kept, so that its uses are not reported too. */
  | { readonly kind: 'invalid'; readonly declares?: Name };

export type Font = '5x8' | '5x10' | '5x11';

export type Statement = StatementBody & {
  readonly span: Span;
  /** Its first word. */
  readonly keyword: Span;
};

export type StatementOf<K extends Statement['kind']> = Statement & { readonly kind: K };

/** The expressions and texts that a statement holds itself, in the order of a call's `values`. */
export function argumentsOf(statement: Statement): readonly (Expression | Text)[] {
  switch (statement.kind) {
    case 'pace':
      return 'amount' in statement.pace ? [statement.pace.amount] : [];
    case 'wait':
      return 'amount' in statement.until ? [statement.until.amount] : [];
    case 'function':
      return [statement.bits, statement.lines];
    case 'shift':
    case 'repeat':
      return statement.count ? [statement.count] : [];
    case 'ddram':
    case 'cgram':
    case 'cmd':
    case 'nibble':
    case 'const':
      return [statement.value];
    case 'goto':
      return [statement.row, statement.column];
    case 'print':
      return [statement.text];
    case 'data':
    case 'call':
      return statement.values;
    case 'glyph':
      return statement.slot ? [statement.slot] : [];
    case 'expect':
      return [statement.row, statement.text];
    default:
      return [];
  }
}
