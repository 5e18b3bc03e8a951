import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { bindScript } from '../../server/src/script/bind';
import { KEYWORDS } from '../../server/src/script/keywords';
import { parseScript } from '../../server/src/script/parse';
import type { Script } from '../../server/src/script/tree';
import type { Span } from '../../server/src/source/files';
import { sourceFile } from '../support/memory-files';

const parse = (text: string): Script => parseScript(sourceFile(text));
const kinds = (text: string): string[] => parse(text).statements.map(({ kind }) => kind);
const textOf = ({ file, start, end }: Span): string => file.text.slice(start, end);

describe('the tree', () => {
  it('keeps the spans of statements and comments', () => {
    const script = parse('// top\nrepeat 2 { // loop\n  print "a//b"\n}\nmodel 16x1-linear// glass');
    expect(script.comments.map(textOf)).toEqual(['// top', '// loop', '// glass']);
    expect(script.statements.map(({ span }) => textOf(span))).toEqual(['repeat 2 { // loop\n  print "a//b"\n}', 'model 16x1-linear']);
  });

  it.each([
    ['CRLF', 'init\r\nprint "a"\r\n'],
    ['CR', 'init\rprint "a"\r'],
    ['tabs and a byte-order mark', '\uFEFF\tinit\nprint\t"a"\t'],
    ['no-break spaces', 'init\u00A0\nprint\u00A0"a"'],
    ['curly quotes', 'init\nprint “a”'],
    ['one curly quote', 'init\nprint "a”'],
    ['any letter case', 'INIT\nPrint "a"'],
  ])('reads %s', (_, text) => {
    expect(parse(text)).toMatchObject({ problems: [], statements: [{ kind: 'init' }, { kind: 'print', text: { parts: [{ text: 'a' }] } }] });
  });

  it('takes a block on one line, or with its brace on the next', () => {
    expect(parse('repeat 2 { home }\nrepeat 2\n{\nhome\n}').problems).toEqual([]);
  });
});

describe('a fault', () => {
  it.each([
    ['pritn "a"', 'pritn', 'Did you mean "print"?'],
    ['delay 2ms', 'delay', 'Did you mean "wait"?'],
    ['display onn', 'onn', 'Did you mean "on"?'],
    ['wait bussy', 'bussy', 'Did you mean "busy"?'],
    ['wait 5', '5', 'a unit'],
    ['wait 5min', '5min', 'The units are'],
    ['const T = 5ms', '5ms', 'Only wait and pace'],
    ['goto 1 2', '2', 'Usage: goto ROW, COLUMN'],
    ['cmd 09', '09', 'octal'],
    ['cmd –1', '–', 'en dash'],
    ['print "a', '"a', 'closing quote'],
    ['print "\\q"', '\\q', 'not an escape'],
    ['print "a{"', '{', 'Write {{'],
    ["data 'ab'", "'ab'", 'one character'],
    ['clear;', ';', 'semicolon'],
    ['# remark', '#', 'Comments start with'],
    ['}', '}', 'closes nothing'],
    ['function bits=8', 'bits=8', 'lines'],
    ['repeat 1 + {\nhome\n}', '{', 'a number'],
    ['glyph g {\n.....\n}', 'g', 'has 1'],
    ['glyph g {\n# . # . #\n}', '#', 'five dots'],
    ['glyph g {\n.....', '{', 'never closed'],
  ])('in %j is reported once, and the next line is read', (text, culprit, message) => {
    const { problems, statements } = parse(`${text}\ninit`);
    expect(problems.map(({ span }) => textOf(span))).toEqual([culprit]);
    expect(problems[0].message).toContain(message);
    expect(statements.at(-1)?.kind).toBe('init');
  });

  it('in a block leaves the block whole', () => {
    expect(kinds('repeat 2 { cmd }\ninit')).toEqual(['repeat', 'init']);
  });
});

describe('names', () => {
  const messages = (text: string): string[] => bindScript(parse(text)).problems.map(({ message }) => message);

  it.each([
    ['const WIDTH = 1\ndef unused() { cmd WIDHT }', 'Did you mean "WIDTH"?'],
    ['def show(a) { }\nshwo(1)', 'Did you mean "show"?'],
    ['def show(a) { }\nshow()', 'takes 1 value, not 0'],
    ['print "{bell}"', 'No glyph named "bell"'],
    ['const A = B\nconst B = 1', 'No constant named "B"'],
    ['repeat 1 { const A = 1 }\ncmd A', 'No constant named "A"'],
    ['const A = 1\nconst A = 2', 'already defined'],
    ['bus 4\nbus 8', 'already stated'],
    ['repeat 1 { def f() { } }', 'top level'],
  ])('are checked in %j', (text, message) => {
    expect(messages(text)).toEqual([expect.stringContaining(message)]);
  });

  it('are not reported where their declaration was', () => {
    expect(messages('const A = +\ncosnt B = 1\ndef f( {\n}\ncmd A + B\nf()')).toEqual([]);
  });
});

it('the TextMate grammar knows every keyword', () => {
  const grammar = fs.readFileSync(new URL('../../syntaxes/lcd.tmLanguage.json', import.meta.url), 'utf8');
  expect(KEYWORDS.filter((keyword) => !new RegExp(`[(|]${keyword}[|)]`).test(grammar))).toEqual([]);
});
