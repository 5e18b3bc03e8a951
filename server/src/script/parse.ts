import { closest, didYouMean, quoted } from '../settings/suggest';
import type { SourceFile, Span } from '../source/files';
import type { Problem } from '../source/problem';
import { Fault, limitFault, syntaxFault } from './fault';
import { type Keyword, keywordOf, KEYWORDS, SYNONYMS, USAGE } from './keywords';
import { Lexer } from './lexer';
import { figure, LIMITS } from './limits';
import { parseArguments, parseWord } from './parse-arguments';
import { parseExpression, parseExpressionList, parseName } from './parse-expression';
import type { Block, GlyphRow, Name, Script, Statement, StatementBody } from './tree';

export const GLYPH_ROWS = 8;
export const TALL_GLYPH_ROWS = 11;

const BRACE_FOLLOWS = /\s*\{/y;
const DECLARATION_FOLLOWS = /[ \t]*[\p{L}_]/uy;

/** Never throws. A fault costs the statement that it is in, which stays in the tree as `invalid`. */
export function parseScript(file: SourceFile): Script {
  if (file.refusal !== undefined || file.text.length > LIMITS.characters) {
    const message = file.refusal ? `This is not read: ${file.refusal}.` : `This script has more than ${figure(LIMITS.characters)} characters, which is the limit.`;
    return { file, statements: [], comments: [], problems: [limitFault({ file, start: 0, end: 0 }, message).problem] };
  }
  return new Parser(new Lexer(file)).script();
}

class Parser {
  private readonly problems: Problem[] = [];
  private nesting = 0;
  /** The name that the statement being read declares, once it is known. */
  private declares: Name | undefined;

  constructor(private readonly lexer: Lexer) {}

  script(): Script {
    const statements = this.statements();
    return { file: this.lexer.file, statements, comments: this.lexer.comments, problems: this.problems };
  }

  private statements(): Statement[] {
    const { lexer } = this;
    const statements: Statement[] = [];
    for (lexer.skipNewlines(); !lexer.is('end'); lexer.skipNewlines()) {
      if (this.nesting > 0 && lexer.at('}')) break;
      statements.push(this.problems.length < LIMITS.problems ? this.statement() : this.giveUp());
    }
    return statements;
  }

  private statement(): Statement {
    const { lexer } = this;
    const keyword = lexer.span();
    const word = keywordOf(lexer.text);
    let body: StatementBody;
    let span: Span;
    this.declares = undefined;
    try {
      body = word ? this.keywordStatement(word) : this.call();
      if (!lexer.atStatementEnd()) throw lexer.unexpected('the end of the line');
      span = lexer.spanFrom(keyword.start);
      if (lexer.at(';')) this.report(syntaxFault(lexer.take(), 'A statement ends with its line, without a semicolon.', ''));
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.report(error, word && error.message.startsWith('Expected') ? ` Usage: ${USAGE[word]}` : '');
      body = { kind: 'invalid', declares: this.declares };
      span = { file: lexer.file, start: keyword.start, end: Math.max(keyword.end, this.skipStatement()) };
    }
    return Object.assign(body, { span, keyword });
  }

  private keywordStatement(kind: Keyword): StatementBody {
    const { lexer } = this;
    lexer.next();
    switch (kind) {
      case 'const': {
        const name = (this.declares = parseName(lexer, 'a name'));
        lexer.expect('=');
        return { kind, name, value: parseExpression(lexer) };
      }
      case 'repeat':
        return { kind, count: parseExpression(lexer), body: this.block() };
      case 'def':
        return this.procedure();
      case 'glyph':
        return this.glyph();
      default:
        return parseArguments(lexer, kind);
    }
  }

  private call(): StatementBody {
    const { lexer } = this;
    if (lexer.at('}')) throw syntaxFault(lexer.take(), 'This "}" closes nothing.');
    const namesSomething = lexer.follows(DECLARATION_FOLLOWS);
    const name = parseName(lexer, 'a statement');
    if (!lexer.accept('(')) {
      const meant = SYNONYMS.get(name.text.toLowerCase()) ?? closest(name.text, KEYWORDS);
      if (namesSomething && ['const', 'def', 'glyph'].includes(meant ?? '')) this.declares = parseName(lexer, 'a name');
      const hint = meant ? didYouMean(meant) : ' A call to a procedure needs brackets after its name.';
      throw syntaxFault(name.span, `${quoted(name.text)} is not a statement.${hint}`, meant);
    }
    const values = lexer.at(')') ? [] : parseExpressionList(lexer);
    lexer.expect(')');
    return { kind: 'call', name, values };
  }

  private procedure(): StatementBody {
    const { lexer } = this;
    const name = (this.declares = parseName(lexer, "the procedure's name"));
    if (keywordOf(name.text)) {
      throw syntaxFault(name.span, `"${name.text}" is a statement, so a procedure cannot have that name.`);
    }
    const parameters: Name[] = [];
    lexer.expect('(');
    if (!lexer.at(')')) {
      do parameters.push(parseName(lexer, "a parameter's name"));
      while (lexer.accept(','));
    }
    lexer.expect(')');
    const body = this.block();
    this.declares = name;
    return { kind: 'def', name, parameters, body };
  }

  private block(): Block {
    const { lexer } = this;
    if (this.nesting >= LIMITS.nesting) {
      throw limitFault(lexer.span(), `Blocks are nested more than ${LIMITS.nesting} deep, which is the limit.`);
    }
    const brace = this.openBrace();
    this.nesting++;
    const statements = this.statements().slice();
    this.nesting--;
    this.declares = undefined;
    if (!lexer.accept('}')) this.reportUnclosed(brace);
    return { statements, span: lexer.spanFrom(brace.start) };
  }

  private glyph(): StatementBody {
    const { lexer } = this;
    const name = (this.declares = parseName(lexer, "the glyph's name"));
    const slot = lexer.is('name') && parseWord(lexer, ['slot']) ? parseExpression(lexer) : undefined;
    const brace = this.openBrace();
    const problemsBefore = this.problems.length;
    const rows: GlyphRow[] = [];
    // A keyword means that the closing brace is missing; the statements below are still worth reading.
    for (lexer.skipNewlines(); !lexer.is('end') && !lexer.at('}') && !keywordOf(lexer.text); ) {
      if (this.problems.length >= LIMITS.problems) break;
      rows.push(this.glyphRow());
      lexer.skipNewlines();
    }
    if (!lexer.accept('}')) {
      this.reportUnclosed(brace);
      lexer.endLineAt(rows.at(-1)?.span.end ?? brace.end);
    } else if (this.problems.length === problemsBefore && rows.length !== GLYPH_ROWS && rows.length !== TALL_GLYPH_ROWS) {
      const message = `A glyph has ${GLYPH_ROWS} rows, or ${TALL_GLYPH_ROWS} in the tall font; this one has ${rows.length}.`;
      this.report(syntaxFault(name.span, message));
    }
    return { kind: 'glyph', name, slot, rows };
  }

  private glyphRow(): GlyphRow {
    this.lexer.widenToWord();
    const { text } = this.lexer;
    const span = this.lexer.take();
    if (/^[#.]{6,}$/.test(text)) {
      this.report(new Fault({ rule: 'glyph-data', span, message: `A glyph is five dots wide; this row has ${text.length}, and only the first five are sent. Redraw it in five.` }));
    } else if (!/^[#.]{5}$/.test(text)) {
      const found = text.includes('…') ? 'has an ellipsis (U+2026) in place of three dots' : `is ${quoted(text)}`;
      this.report(syntaxFault(span, `A glyph's row is five dots, each "#" or "."; this one ${found}.`));
      // The rest of the line is the same fault, as in "# . # . #".
      while (!this.lexer.atLineEnd() && !this.lexer.at('}')) this.lexer.next();
    }
    return { span: this.lexer.spanFrom(span.start), dots: [0, 1, 2, 3, 4].reduce((dots, i) => (dots << 1) | Number(text[i] === '#'), 0) };
  }

  private openBrace(): Span {
    const { lexer } = this;
    if (lexer.is('newline') && lexer.follows(BRACE_FOLLOWS)) lexer.skipNewlines();
    if (!lexer.at('{')) throw lexer.unexpected('"{"');
    return lexer.take();
  }

  /** Skips the rest of the line, and of any block that opens on it. Returns where that text ends. */
  private skipStatement(): number {
    const { lexer } = this;
    for (let open = 0; !lexer.is('end'); lexer.next()) {
      if (open === 0 && lexer.is('newline')) {
        if (!lexer.follows(BRACE_FOLLOWS)) break;
        lexer.skipNewlines();
      }
      if (open === 0 && this.nesting > 0 && lexer.at('}')) break;
      if (lexer.at('{')) open++;
      else if (lexer.at('}') && open > 0) open--;
    }
    return lexer.previousEnd;
  }

  private giveUp(): Statement {
    const { lexer } = this;
    const keyword = lexer.span();
    this.problems.push(limitFault(keyword, `Reading stops here, at the limit of ${LIMITS.problems} faults.`).problem);
    lexer.end = lexer.file.text.length;
    lexer.next();
    return { kind: 'invalid', keyword, span: lexer.spanFrom(keyword.start) };
  }

  private reportUnclosed(brace: Span): void {
    this.report(syntaxFault(brace, 'This "{" is never closed.'));
  }

  private report({ problem }: Fault, suffix = ''): void {
    if (this.problems.length < LIMITS.problems) this.problems.push({ ...problem, message: problem.message + suffix });
  }
}
