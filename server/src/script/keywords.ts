/** Each statement's keyword and how it is written. */
export const USAGE = {
  model: 'model ID',
  bus: 'bus 4|8',
  pace: 'pace short|busy|none|50us',
  init: 'init',
  function: 'function bits=8 lines=2 [font=5x8]',
  clear: 'clear',
  home: 'home',
  display: 'display on|off [cursor] [blink]',
  entry: 'entry increment|decrement [shift]',
  shift: 'shift display|cursor left|right [COUNT]',
  ddram: 'ddram ADDRESS',
  cgram: 'cgram ADDRESS',
  goto: 'goto ROW, COLUMN',
  print: 'print "text"',
  cmd: 'cmd BYTE',
  data: 'data BYTE, BYTE...',
  nibble: 'nibble VALUE',
  read: 'read',
  wait: 'wait 2ms|40us|busy',
  glyph: 'glyph NAME [slot N] { ROWS }',
  load: 'load GLYPH',
  const: 'const NAME = VALUE',
  repeat: 'repeat COUNT { ... }',
  def: 'def NAME(A, B) { ... }',
  expect: 'expect ROW "text"',
} as const;

export type Keyword = keyof typeof USAGE;

export const KEYWORDS = Object.keys(USAGE) as readonly Keyword[];

const BY_SPELLING: ReadonlyMap<string, Keyword> = new Map(KEYWORDS.map((keyword) => [keyword, keyword]));

/** The keyword that a word is, in any letter case. */
export function keywordOf(word: string): Keyword | undefined {
  return BY_SPELLING.get(word) ?? BY_SPELLING.get(word.toLowerCase());
}

export function isKeyword(word: string): word is Keyword {
  return BY_SPELLING.has(word);
}

/** What people who know C or a library try first, too far from the keyword for a spelling match. */
export const SYNONYMS: ReadonlyMap<string, Keyword> = new Map([
  ['delay', 'wait'],
  ['sleep', 'wait'],
  ['write', 'print'],
  ['puts', 'print'],
  ['command', 'cmd'],
  ['begin', 'init'],
  ['setcursor', 'goto'],
  ['cls', 'clear'],
  ['for', 'repeat'],
  ['loop', 'repeat'],
  ['scroll', 'shift'],
  ['let', 'const'],
]);
