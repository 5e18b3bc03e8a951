import type { Directive } from '../../settings/types';
import type { SourceFile } from '../../source/files';
import { Memo } from '../../source/memo';
import { baseName } from '../../source/paths';
import { lex } from '../preprocess/lexer';
import { endOfLine, type Include, readInclude } from '../preprocess/preprocessor';
import type { Token } from '../preprocess/token';
import { KEYWORDS } from '../syntax/cursor';

/** What can be told of a file from its tokens alone, whichever way its conditionals go. */
export interface Summary {
  readonly includes: readonly Include[];
  readonly names: ReadonlySet<string>;
  /** Names followed by a bracket. */
  readonly called: ReadonlySet<string>;
  /** Functions with a body that other files can call, and classes whose methods have one. */
  readonly defined: ReadonlySet<string>;
  readonly macros: ReadonlySet<string>;
  readonly isEntry: boolean;
  /** Comments count too. */
  readonly tokenCount: number;
  /** `named` if a name says so; `maybe` if only a comment or the start-up's numbers do. */
  readonly display: 'named' | 'maybe' | undefined;
  /** A name belongs to a graphic display. */
  readonly isGraphic: boolean;
  readonly directives: readonly Directive[];
}

export const DISPLAY_WORD = /lcd|hd44780|liquidcrystal|st7066|ks0066|1602|2004a|16x2|20x4/i;
const GRAPHIC_WORD = /ili9\d{3}|st7(5|7|9)\d\d|ssd1\d{3}|hx8\d{3}|ks0108|pcd8544|rgb565|glcd|[ _](tft|gram)|(draw|put|set)_?pixel|(draw|fill)_?(rect|circle|screen)/i;
const FUNCTION_SETS = /^(0x0*[23][8c]|0b0*1[01]1000)u?$/i;
const DISPLAY_ONS = /^(0x0*[cef]|0b0*11[01][01])u?$/i;
const DIRECTIVE = /^(\/[/*]+\s*lcd:\s*)(.*?)\s*(\*\/)?$/is;
const cache = new Memo<SourceFile, Summary>();

export function summarise(file: SourceFile): Summary {
  let summary = cache.get(file);
  if (!summary) cache.set(file, (summary = scan(file)));
  return summary;
}

function scan(file: SourceFile): Summary {
  const { tokens, comments } = lex(file);
  const includes: Include[] = [];
  const [names, numbers, called, defined, macros] = Array.from({ length: 5 }, () => new Set<string>());
  for (let at = 0; at < tokens.length; at++) {
    const { kind, text, startsLine } = tokens[at];
    if (kind === 'number') numbers.add(text);
    if (text === '#' && startsLine && at + 2 < tokens.length) {
      const directive = tokens[at + 1].text.toLowerCase();
      const header = directive === 'include' ? readInclude(tokens.slice(at + 2, endOfLine(tokens, at))) : undefined;
      if (header) includes.push(header);
      if (directive === 'define') macros.add(tokens[at + 2].text);
    }
    if (kind !== 'name') continue;
    names.add(text);
    if (tokens[at + 1]?.text !== '(' || KEYWORDS.has(text)) continue;
    called.add(text);
    if (startsDefinition(tokens, at)) defined.add(tokens[at - 1]?.text === '::' ? tokens[at - 2].text : text);
  }
  const commentTexts = comments.map(({ start, end }) => file.text.slice(start, end));
  const directives = comments.flatMap(({ start }, index) => {
    const match = commentTexts[index].length < 500 ? DIRECTIVE.exec(commentTexts[index]) : null;
    return match ? [{ span: { file, start: start + match[1].length, end: start + match[1].length + match[2].length } }] : [];
  });
  const words = [baseName(file.path), ...includes.map(({ name }) => name), ...names].join(' ');
  const isNamed = DISPLAY_WORD.test(words);
  const hasStartUp = [FUNCTION_SETS, DISPLAY_ONS].every((pattern) => [...numbers].some((number) => pattern.test(number)));
  return {
    includes, names, called, defined, macros, directives,
    tokenCount: tokens.length + comments.length,
    isEntry: defined.has('main') || defined.has('app_main') || (defined.has('setup') && defined.has('loop')),
    isGraphic: isNamed && GRAPHIC_WORD.test(words),
    display: isNamed ? 'named' : hasStartUp || commentTexts.some((text) => DISPLAY_WORD.test(text)) ? 'maybe' : undefined,
  };
}

function startsDefinition(tokens: readonly Token[], name: number): boolean {
  let at = name + 1;
  for (let open = 0; at < tokens.length && at < name + 200; at++) {
    const { text } = tokens[at];
    if (text === ';') return false;
    open += Number(text === '(') - Number(text === ')');
    if (open === 0) break;
  }
  do at++;
  while (at < tokens.length && tokens[at].kind !== 'punctuator' && !tokens[at].startsLine);
  if (tokens[at]?.text !== '{' && !(tokens[at]?.text === ':' && tokens[name - 1]?.text === '::')) return false;
  for (let before = name - 1; before >= 0 && (tokens[before].kind === 'name' || tokens[before].text === '*'); before--) {
    if (tokens[before].text === 'static') return false;
  }
  return true;
}
