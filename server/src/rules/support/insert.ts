import { insertion, type SourceFile, type Span, type TextEdit } from '../../source/files';
import { indentationAt, lineAround, lineEndOf } from '../../source/lines';
import { Memo } from '../../source/memo';
import type { Run } from '../../timeline/run';

type Language = Run['language'];

/** A call that is a whole statement, with its semicolon. */
interface Statement {
  readonly span: Span;
  /** It is the body of an `if`, an `else` or a loop, and has no braces. */
  readonly isLoneBody: boolean;
  /** The end of the code before it. */
  readonly after: number;
}

const COMMENT_OR_LITERAL = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\r\n])*"|'(?:\\.|[^'\\\r\n])*'/g;
const DIRECTIVE = /^[ \t]*#(?:\\\r?\n|.)*/gm;

const blank = (text: string): string => text.replace(/./g, ' ');
const codeCache = new Memo<SourceFile, string>();

/** A C file with spaces for its comments, directives and the insides of literals, so that offsets stay. */
export function codeOf(file: SourceFile): string {
  let code = codeCache.get(file);
  if (code === undefined) {
    code = file.text.replace(COMMENT_OR_LITERAL, (found) => (found[0] === '/' ? blank(found) : `"${blank(found.slice(2))}"`)).replace(DIRECTIVE, blank);
    codeCache.set(file, code);
  }
  return code;
}

/** Puts `added` next to the statement at `span`. Undefined if that is only a part of one, or lies in a macro. */
export function insertStatements(language: Language, span: Span, side: 'before' | 'after', added: readonly string[]): TextEdit[] | undefined {
  const statement = language === 'script' ? { span, isLoneBody: false, after: span.start } : statementAt(span);
  if (!statement) return undefined;
  const { file, start, end } = statement.span;
  const lastLine = lineAround(file, end);
  const startsLine = file.text.slice(lineAround(file, start).start, start).trim() === '';
  const endsLine = /^\s*(\/\/.*|\/\*((?!\*\/).)*\*\/\s*)?$/.test(file.text.slice(end, lastLine.end));
  const hasOwnLine = startsLine && endsLine;
  const gap = hasOwnLine || language === 'script' ? lineEndOf(file) + indentationAt(file, start) : ' ';
  const tail = hasOwnLine ? lastLine.end : end;
  const edit = side === 'before' ? insertion(file, start, added.join(gap) + gap) : insertion(file, tail, gap + added.join(gap));
  if (!statement.isLoneBody) return [edit];
  const close = hasOwnLine ? `${lineEndOf(file)}${indentationAt(file, statement.after)}}` : ' }';
  return [insertion(file, statement.after, ' {'), edit, insertion(file, tail, close)];
}

function statementAt({ file, start, end }: Span): Statement | undefined {
  const code = codeOf(file);
  const semicolon = /^\s*;/.exec(code.slice(end - 1, end + 80)) ?? /^.\s*;/.exec(code.slice(end - 1, end + 80));
  if (!semicolon || code[start] === ' ') return undefined;
  let after = start;
  while (after > 0 && /\s/.test(code[after - 1])) after--;
  const before = code.slice(Math.max(0, after - 400), after);
  const isLoneBody = /\b(else|do)$/.test(before) || (before.endsWith(')') && /\b(if|for|while)\s*$/.test(beforeParenthesis(before)));
  const follows = /([{};]|\b(case\b[^?;]*|default\s*):)$/.test(before) && !/\bfor\s*$/.test(beforeParenthesis(`${before})`));
  return isLoneBody || follows ? { span: { file, start, end: end - 1 + semicolon[0].length }, isLoneBody, after } : undefined;
}

/** What stands before the parenthesis that the last character closes. */
function beforeParenthesis(code: string): string {
  for (let at = code.length - 1, depth = 0; at >= 0; at--) {
    if (code[at] === ')') depth++;
    else if (code[at] === '(' && --depth === 0) return code.slice(0, at);
  }
  return '';
}
