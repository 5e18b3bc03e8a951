import { quoted } from '../settings/suggest';
import type { Problem } from '../source/problem';
import { misspelling } from './fault';
import { LIMITS } from './limits';
import { argumentsOf, type Expression, type Name, type Script, type Statement, type StatementOf, type Text } from './tree';

/** Which declaration each name means. It needs no model, and covers procedures that are never called. */
export interface Bindings {
  /** From each use to the name in its declaration. A use that is missing here has been reported. */
  readonly declarations: ReadonlyMap<Name, Name>;
  /** By the name in the declaration. */
  readonly procedures: ReadonlyMap<Name, StatementOf<'def'>>;
  readonly glyphs: readonly StatementOf<'glyph'>[];
  readonly model: Name | undefined;
  readonly wires: 4 | 8;
  readonly problems: readonly Problem[];
}

type Scope = Map<string, Name>;

const DECLARATIONS: ReadonlySet<Statement['kind']> = new Set(['const', 'def', 'glyph', 'model', 'bus']);

export function bindScript(script: Script): Bindings {
  return new Binder(script);
}

class Binder implements Bindings {
  readonly declarations = new Map<Name, Name>();
  readonly procedures = new Map<Name, StatementOf<'def'>>();
  readonly glyphs: StatementOf<'glyph'>[] = [];
  readonly problems: Problem[] = [];
  model: Name | undefined;
  wires: 4 | 8 = 8;

  private readonly procedureNames: Scope = new Map();
  private readonly glyphNames: Scope = new Map();
  /** Constants and parameters, outermost first. */
  private readonly scopes: Scope[] = [new Map<string, Name>()];
  /** Names whose declarations could not be read. */
  private readonly unreadable = new Set<string>();
  private readonly stated = new Set<string>();

  constructor({ statements }: Script) {
    // What the top level declares can be used anywhere, except that a constant sees only those above it.
    const declarations = statements.filter(({ kind }) => DECLARATIONS.has(kind) || kind === 'invalid');
    for (const statement of declarations) if (statement.kind === 'invalid') this.statement(statement);
    for (const statement of declarations) if (statement.kind === 'const') this.statement(statement);
    for (const statement of declarations) if (statement.kind === 'glyph' && statement.slot) this.argument(statement.slot);
    for (const statement of declarations) this.declareTopLevel(statement);
    for (const statement of statements) {
      if (statement.kind === 'def') this.block(statement.body.statements, statement.parameters);
      else if (!DECLARATIONS.has(statement.kind)) this.statement(statement);
    }
  }

  private declareTopLevel(statement: Statement): void {
    if (statement.kind === 'def') {
      if (this.declare(this.procedureNames, statement.name)) this.procedures.set(statement.name, statement);
    } else if (statement.kind === 'glyph') {
      if (this.declare(this.glyphNames, statement.name)) this.glyphs.push(statement);
    } else if (statement.kind === 'model' || statement.kind === 'bus') {
      if (this.stated.has(statement.kind)) this.report(statement, `The ${statement.kind} is already stated above.`);
      else if (statement.kind === 'model') this.model = statement.id;
      else this.wires = statement.wires.text === '4' ? 4 : 8;
      this.stated.add(statement.kind);
    }
  }

  private block(statements: readonly Statement[], parameters: readonly Name[]): void {
    const scope: Scope = new Map();
    this.scopes.push(scope);
    for (const parameter of parameters) this.declare(scope, parameter);
    for (const statement of statements) this.statement(statement);
    this.scopes.pop();
  }

  private statement(statement: Statement): void {
    for (const argument of argumentsOf(statement)) this.argument(argument);
    switch (statement.kind) {
      case 'const':
        this.declare(this.scopes[this.scopes.length - 1], statement.name);
        return;
      case 'repeat':
        return this.block(statement.body.statements, []);
      case 'load':
        return this.useGlyph(statement.name);
      case 'call':
        return this.call(statement);
      case 'invalid':
        if (statement.declares) this.unreadable.add(statement.declares.text);
        return;
      case 'def':
      case 'glyph':
      case 'model':
      case 'bus':
        if ('name' in statement) this.unreadable.add(statement.name.text);
        return this.report({ span: statement.keyword }, `"${statement.kind}" belongs at the top level, outside any block.`);
    }
  }

  private call({ name, values, span }: StatementOf<'call'>): void {
    const declaration = this.procedureNames.get(name.text);
    this.use(name, declaration, 'procedure', [this.procedureNames]);
    const parameters = declaration && this.procedures.get(declaration)?.parameters;
    if (!parameters || parameters.length === values.length) return;
    const wanted = `${parameters.length} ${parameters.length === 1 ? 'value' : 'values'}`;
    const list = parameters.map((parameter) => parameter.text).join(', ');
    this.report({ span }, `${name.text}(${list}) takes ${wanted}, not ${values.length}.`);
  }

  private argument(node: Expression | Text): void {
    if ('parts' in node) {
      for (const part of node.parts) if (part.kind === 'glyph') this.useGlyph(part.name);
    } else if (node.kind === 'name') {
      const { text } = node.name;
      const declaration = this.scopes.findLast((scope) => scope.has(text))?.get(text) ?? this.glyphNames.get(text);
      this.use(node.name, declaration, 'constant', [...this.scopes, this.glyphNames]);
    } else {
      for (const operand of operandsOf(node)) this.argument(operand);
    }
  }

  private useGlyph(name: Name): void {
    this.use(name, this.glyphNames.get(name.text), 'glyph', [this.glyphNames]);
  }

  private use(name: Name, declaration: Name | undefined, what: string, scopes: readonly Scope[]): void {
    if (declaration) {
      this.declarations.set(name, declaration);
    } else if (!this.unreadable.has(name.text) && this.problems.length < LIMITS.problems) {
      const candidates = scopes.flatMap((scope) => [...scope.keys()]);
      this.problems.push(misspelling(name.span, `No ${what} named ${quoted(name.text)} is known here.`, candidates));
    }
  }

  private declare(scope: Scope, name: Name): boolean {
    const isNew = !scope.has(name.text);
    if (isNew) scope.set(name.text, name);
    else this.report(name, `${quoted(name.text)} is already defined.`);
    return isNew;
  }

  private report({ span }: Pick<Name, 'span'>, message: string): void {
    if (this.problems.length < LIMITS.problems) this.problems.push({ rule: 'syntax', span, message });
  }
}

function operandsOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case 'group':
      return [node.inner];
    case 'unary':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'choice':
      return [node.test, node.ifTrue, node.ifFalse];
    default:
      return [];
  }
}
