import type { SourceFile } from '../../source/files';
import { grouped, LimitError, LIMITS } from '../limits';
import { evaluateCondition } from './condition';
import { Expander } from './expander';
import { lex, lexText } from './lexer';
import { type Macro, MacroTable, readMacro } from './macro';
import { makeToken, spell, type Token } from './token';

/** What an `#include` names. */
export interface Include {
  readonly name: string;
  readonly isAngled: boolean;
}

export interface PreprocessorHost {
  readonly predefined: ReadonlyMap<string, Macro>;
  /** Names are read in lower case. */
  readonly foldsCase?: boolean;
  /** Undefined for a header that is missing or is not read, which is normal. */
  include(header: Include, from: SourceFile): SourceFile | undefined;
  isKnownCall(name: string): boolean;
  /** A constant that the platform's own headers would have defined. */
  constant(name: string): number | undefined;
  /** C text to stand for a directive of the platform's dialect, such as CCS's `#bit`. */
  translate(directive: string, rest: string): string | undefined;
}

export interface Preprocessed {
  readonly tokens: readonly Token[];
  readonly macros: MacroTable;
}

/** Preprocesses the files as one unit; a sketch has several, one for each tab. */
export function preprocess(files: readonly SourceFile[], host: PreprocessorHost): Preprocessed {
  const preprocessor = new Preprocessor(host);
  for (const file of files) preprocessor.read(file, 0);
  checkStrings(preprocessor.output);
  return { tokens: preprocessor.output, macros: preprocessor.macros };
}

function checkStrings(tokens: readonly Token[]): void {
  let characters = 0;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token.kind === 'string' || token.kind === 'character') characters += token.text.length;
    if (characters > LIMITS.stringCharacters) throw new LimitError(`This file's strings are past the limit of ${grouped(LIMITS.stringCharacters)} characters.`, token);
  }
}

/** Reads what follows `#include`. */
export function readInclude(rest: readonly Token[]): Include | undefined {
  if (rest[0]?.kind === 'string') return { name: rest[0].text.slice(1, -1), isAngled: false };
  const close = rest.findIndex((token) => token.text === '>');
  return rest[0]?.text === '<' && close > 0 ? { name: spell(rest.slice(1, close)), isAngled: true } : undefined;
}

export function endOfLine(tokens: readonly Token[], from: number): number {
  let end = from + 1;
  while (end < tokens.length && !tokens[end].startsLine) end++;
  return end;
}

const inLowerCase = (token: Token): Token => (token.kind === 'name' ? { ...token, text: token.text.toLowerCase() } : token);

/** One open `#if`: the lines now are read, or none has been so far, or an earlier branch was. */
type Branch = 'reading' | 'seeking' | 'done';

const RECORD_KEYWORDS = new Set(['struct', 'union', 'class']);

class Preprocessor {
  readonly output: Token[] = [];
  readonly macros: MacroTable;
  private readonly expander: Expander;
  private readonly readOnce = new Set<SourceFile>();
  private tokensRead = 0;
  /** Text waits here until macros may change, as a conditional can stand among a macro's arguments. */
  private pending: Token[] = [];
  /** The stack of `#pragma pack`; its top is in force. */
  private readonly packing: (string | undefined)[] = [undefined];

  constructor(private readonly host: PreprocessorHost) {
    this.macros = new MacroTable(host.predefined);
    this.expander = new Expander(this.macros, (name) => host.isKnownCall(name));
  }

  read(file: SourceFile, depth: number): void {
    const tokens = this.host.foldsCase ? lex(file).tokens.map(inLowerCase) : lex(file).tokens;
    const branches: Branch[] = [];
    this.tokensRead += tokens.length + 100;
    if (this.tokensRead > LIMITS.unitTokens) {
      throw new LimitError(`With its headers, this file is past the limit of ${grouped(LIMITS.unitTokens)} tokens.`, tokens[0]);
    }
    for (let start = 0, end = 0; start < tokens.length; start = end) {
      const reading = (branches.at(-1) ?? 'reading') === 'reading';
      if (tokens[start].text === '#') {
        end = endOfLine(tokens, start);
        const [name, ...rest] = tokens.slice(start + 1, end) as [Token?, ...Token[]];
        if (!name || this.branch(name.text.toLowerCase(), rest, branches, reading) || !reading) continue;
        if (/^asm$/i.test((name.text === 'pragma' ? rest[0] : name)?.text ?? '')) end = this.assembly(tokens, start, end);
        else this.obey(name, rest, depth);
      } else {
        while (end < tokens.length && !(tokens[end].startsLine && tokens[end].text === '#')) end++;
        if (reading) this.add(tokens.slice(start, end));
      }
    }
    this.flush();
  }

  private add(tokens: Token[]): void {
    if (this.pending.length === 0) this.pending = tokens;
    else for (const token of tokens) this.pending.push(token);
  }

  private flush(): void {
    const { pending, output } = this;
    const packing = this.packing.at(-1);
    this.pending = [];
    if (output.length + pending.length > LIMITS.tokens) {
      throw new LimitError(`With its headers and macros, this file is past the limit of ${grouped(LIMITS.tokens)} tokens.`, pending[0]);
    }
    if (packing === undefined) return void this.expander.expand(pending, output);
    for (const token of this.expander.expand(pending)) {
      output.push(token);
      if (RECORD_KEYWORDS.has(token.text)) output.push(...tokensAt(`__packed(${packing})`, token));
    }
  }

  /** `#asm("sei")`, or lines up to `#endasm` or `#pragma endasm`, as a statement. Returns where they end. */
  private assembly(tokens: readonly Token[], start: number, lineEnd: number): number {
    const from = start + (tokens[start + 1].text === 'pragma' ? 3 : 2);
    let close = lineEnd;
    if (tokens[from]?.text !== '(') while (close < tokens.length && !/^endasm$/i.test(tokens[close].text)) close++;
    const words = tokens.slice(from, close).filter(({ kind, text }) => kind === 'string' || (kind === 'name' && text !== 'pragma'));
    this.add(tokensAt(`asm(${JSON.stringify(words.map(({ text }) => text).join(' '))});`, tokens[start]));
    return close === lineEnd && tokens[from]?.text === '(' ? lineEnd : close + 1;
  }

  /** Whether the directive was one of the conditionals. */
  private branch(name: string, rest: readonly Token[], branches: Branch[], reading: boolean): boolean {
    const last = branches.length - 1;
    if (name === 'if' || name === 'ifdef' || name === 'ifndef') {
      branches.push(!reading ? 'done' : this.holds(name, rest) ? 'reading' : 'seeking');
    } else if (name === 'elif' || name === 'elifdef' || name === 'elifndef' || name === 'else') {
      if (branches[last] === 'reading') branches[last] = 'done';
      else if (branches[last] === 'seeking' && (name === 'else' || this.holds(name, rest))) branches[last] = 'reading';
    } else if (name === 'endif') {
      branches.pop();
    } else {
      return false;
    }
    return true;
  }

  private isDefined(name: Token | undefined): boolean {
    return name !== undefined && (this.macros.get(name.text) !== undefined || name.text === '__has_include');
  }

  private holds(directive: string, line: readonly Token[]): boolean {
    if (directive.endsWith('def')) return this.isDefined(line[0]) !== directive.endsWith('ndef');
    const expanded = this.expander.expand(line, [], true);
    const tokens: Token[] = [];
    for (let at = 0; at < expanded.length; at++) {
      const token = expanded[at];
      let answer: boolean;
      if (token.text === 'defined') {
        const bracketed = expanded[at + 1]?.text === '(';
        answer = this.isDefined(expanded[at + (bracketed ? 2 : 1)]);
        at += bracketed ? 3 : 1;
      } else if (token.text === '__has_include') {
        const header = readInclude(expanded.slice(at + 2));
        answer = header !== undefined && this.host.include(header, token.file) !== undefined;
        while (at < expanded.length && expanded[at].text !== ')') at++;
      } else {
        tokens.push(token);
        continue;
      }
      tokens.push(makeToken('number', answer ? '1' : '0', token));
    }
    return evaluateCondition(tokens, (name) => this.host.constant(name)) !== 0n;
  }

  private obey(directive: Token, rest: readonly Token[], depth: number): void {
    const name = directive.text.toLowerCase();
    this.flush();
    if (name === 'define') {
      const macro = readMacro(rest);
      if (macro) this.macros.define(macro);
    } else if (name === 'undef') {
      this.macros.undefine(rest[0]?.text ?? '');
    } else if (name === 'include') {
      this.include(directive, rest, depth);
    } else if (name === 'pragma' && rest[0]?.text === 'once') {
      this.readOnce.add(directive.file);
    } else if (name === 'pragma' && rest[0]?.text === 'pack') {
      if (rest[2]?.text === 'pop') return void this.packing.splice(Math.max(1, this.packing.length - 1));
      if (rest[2]?.text === 'push') this.packing.push(this.packing.at(-1));
      if (rest[2]?.text !== 'push' || rest[3]?.text === ',') this.packing[this.packing.length - 1] = rest.find(({ kind }) => kind === 'number')?.text;
    } else {
      const text = this.host.translate(name, spell(rest));
      if (text === undefined) return;
      const tokens = tokensAt(text, directive);
      if (tokens[0]?.text === '#') this.obey(tokens[1], tokens.slice(2), depth);
      else this.expander.expand(tokens, this.output);
    }
  }

  private include(directive: Token, rest: readonly Token[], depth: number): void {
    const header = readInclude(rest) ?? readInclude(this.expander.expand(rest));
    const file = header && this.host.include(header, directive.file);
    if (!file || this.readOnce.has(file)) return;
    if (depth >= LIMITS.includeDepth) {
      throw new LimitError(`Includes nest deeper than the limit of ${LIMITS.includeDepth}. Does ${header.name} lack an include guard?`, rest[0]);
    }
    this.read(file, depth + 1);
  }
}

/** Text of our own, placed where `at` is. */
function tokensAt(text: string, at: Token): Token[] {
  return lexText(text).map((token) => makeToken(token.kind, token.text, at, token.afterSpace));
}
