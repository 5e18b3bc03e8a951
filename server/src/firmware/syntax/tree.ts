import type { Span } from '../../source/files';
import type { Token } from '../preprocess/token';

export type TypeNode =
  /** Keywords in a fixed order, such as "unsigned long", or a typedef or class name, perhaps qualified. */
  | { readonly kind: 'named'; readonly name: string; readonly typeArguments?: readonly TemplateArgument[] }
  | RecordNode
  | EnumNode
  | { readonly kind: 'pointer' | 'reference'; readonly to: TypeNode }
  | { readonly kind: 'array'; readonly of: TypeNode; readonly length: Expression | undefined }
  | FunctionTypeNode
  | { readonly kind: 'typeof'; readonly of: Expression };

/** A name from a missing header is an expression here, even where it means a type. */
export type TemplateArgument = { readonly type: TypeNode } | { readonly value: Expression };

export interface TemplateParameter {
  readonly name: string;
  readonly isType: boolean;
  readonly fallback: TemplateArgument | undefined;
}

export interface RecordNode {
  readonly kind: 'record';
  readonly tag: string | undefined;
  readonly isUnion: boolean;
  readonly bases: readonly TypeNode[];
  /** The most that its members are aligned to, if it is packed. */
  readonly packing: number | undefined;
  /** Undefined where the type is only referred to. */
  readonly members: readonly Declaration[] | undefined;
  readonly span: Span;
}

export interface EnumNode {
  readonly kind: 'enum';
  readonly tag: string | undefined;
  readonly isScoped: boolean;
  readonly underlying: TypeNode | undefined;
  readonly members: readonly { readonly name: string; readonly value: Expression | undefined }[] | undefined;
}

export interface FunctionTypeNode {
  readonly kind: 'function';
  readonly returns: TypeNode;
  readonly parameters: readonly Parameter[];
  readonly variadic: boolean;
}

export interface Parameter {
  readonly name: string | undefined;
  readonly type: TypeNode;
  readonly fallback: Expression | undefined;
}

export type Expression = { readonly span: Span } & (
  | { readonly kind: 'number' | 'character'; readonly text: string; readonly spelling?: Span }
  | { readonly kind: 'string'; readonly tokens: readonly Token[] }
  | { readonly kind: 'name'; readonly name: string; readonly typeArguments?: readonly TemplateArgument[] }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | { readonly kind: 'step'; readonly by: 1 | -1; readonly isPrefix: boolean; readonly operand: Expression }
  | { readonly kind: 'binary' | 'assign'; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'conditional'; readonly test: Expression; readonly whenTrue: Expression; readonly whenFalse: Expression }
  | { readonly kind: 'call'; readonly callee: Expression; readonly values: readonly Expression[] }
  | { readonly kind: 'index'; readonly base: Expression; readonly index: Expression }
  | { readonly kind: 'member'; readonly base: Expression; readonly name: string; readonly isArrow: boolean }
  | { readonly kind: 'cast'; readonly type: TypeNode; readonly operand: Expression }
  | { readonly kind: 'sizeof'; readonly type: TypeNode }
  | { readonly kind: 'new'; readonly type: TypeNode; readonly value: Expression | undefined }
  | { readonly kind: 'va-arg'; readonly list: Expression; readonly type: TypeNode }
  /** A braced initialiser, or a constructor's arguments in parentheses. */
  | { readonly kind: 'list'; readonly items: readonly ListItem[]; readonly isBraced: boolean }
  | { readonly kind: 'statements'; readonly body: readonly Statement[] }
  | { readonly kind: 'lambda'; readonly definition: FunctionDeclaration; readonly captures: boolean }
);

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

export interface ListItem {
  /** `.name` and `[index]` steps. gcc's `[1 ... 5]` is a binary expression with that operator. */
  readonly designators: readonly (string | Expression)[];
  readonly value: Expression;
}

export type Statement = { readonly span: Span } & (
  | { readonly kind: 'expression'; readonly expression: Expression }
  | { readonly kind: 'declarations'; readonly declarations: readonly Declaration[] }
  | { readonly kind: 'block'; readonly body: readonly Statement[] }
  | { readonly kind: 'if'; readonly test: Expression; readonly then: Statement; readonly otherwise: Statement | undefined }
  | {
      readonly kind: 'loop';
      readonly first: Statement | undefined;
      readonly test: Expression | undefined;
      readonly step: Expression | undefined;
      readonly body: Statement;
      readonly testsFirst: boolean;
    }
  | { readonly kind: 'for-each'; readonly variable: VariableDeclaration; readonly range: Expression; readonly body: Statement }
  | { readonly kind: 'switch'; readonly test: Expression; readonly body: Statement }
  /** `from` is undefined for `default`; `to` is gcc's `case 1 ... 5`. */
  | { readonly kind: 'case'; readonly from: Expression | undefined; readonly to: Expression | undefined }
  | { readonly kind: 'label' | 'goto'; readonly name: string }
  | { readonly kind: 'return'; readonly value: Expression | undefined }
  | { readonly kind: 'break' | 'continue' | 'empty' | 'unreadable' }
  | { readonly kind: 'assembly'; readonly text: string }
  | { readonly kind: 'macro'; readonly name: string; readonly values: readonly Expression[]; readonly body: Statement }
);

export type StatementOf<Kind extends Statement['kind']> = Statement & { readonly kind: Kind };

export interface VariableDeclaration {
  readonly kind: 'variable';
  /** Empty for an anonymous member or a bit-field that only pads. */
  readonly name: string;
  readonly type: TypeNode;
  readonly storage: 'static' | 'extern' | undefined;
  readonly isConst: boolean;
  readonly value: Expression | undefined;
  readonly bits: Expression | undefined;
  /** A fixed address: `@ 0x06`, `__at(0x80)`. */
  readonly address: Expression | undefined;
  readonly span: Span;
}

export interface FunctionDeclaration {
  readonly kind: 'function';
  readonly name: string;
  readonly type: FunctionTypeNode;
  readonly isStatic: boolean;
  readonly isVirtual: boolean;
  readonly isInterrupt: boolean;
  readonly isConstexpr: boolean;
  readonly isFriend: boolean;
  readonly templateParameters: readonly TemplateParameter[];
  readonly initialisers: readonly { readonly name: string; readonly value: Expression }[];
  /** Parsed on first use, so that code which never runs costs next to nothing. */
  readonly body: (() => StatementOf<'block'>) | undefined;
  /** The name. */
  readonly span: Span;
}

export type Declaration =
  | VariableDeclaration
  | FunctionDeclaration
  | { readonly kind: 'typedef'; readonly name: string; readonly type: TypeNode }
  /** A struct, class or enum that is defined here. */
  | { readonly kind: 'type'; readonly type: TypeNode }
  | { readonly kind: 'template'; readonly name: string; readonly parameters: readonly TemplateParameter[]; readonly record: RecordNode }
  | { readonly kind: 'namespace'; readonly name: string; readonly body: readonly Declaration[] }
  | { readonly kind: 'using'; readonly name: string; readonly isNamespace: boolean; readonly alias?: string }
  /** Another name for a register or a bit: `sfr P0 = 0x80`, `sbit rs = P3^0`, `sbit rs at RB4_bit`. */
  | { readonly kind: 'alias'; readonly name: string; readonly isBit: boolean; readonly target: Expression; readonly span: Span }
  | { readonly kind: 'unreadable'; readonly span: Span };
