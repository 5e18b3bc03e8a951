import fc from 'fast-check';

/** A space marks where white space may stand; `~~` where it may also be left out. */
const STATEMENTS = [
  'model PC2402LRS-ANH-H', 'MODEL "20x4"', 'bus 4', 'Init', 'clear', 'pace BUSY', 'pace 50US', 'wait busy', 'wait N~~*~~2 MS',
  'wait (~~1.5~~)~~ms', 'wait 0x2 us', 'function BITS~~=~~8~~,~~lines~~=~~+~~2 font=5X8', 'display ON Blink', 'entry increment',
  'shift Display LEFT -~~-~~2', 'goto (~~1~~)~~,~~N', 'cmd 0x80~~|~~N~~<<~~1', "data ' '~~,~~'}'~~,~~1~~-~~-~~1~~,~~!~~N~~?~~1~~:~~2",
  'data 0x1e~~+~~1~~,~~8~~/~~2', 'print~~"a  b // {g} {{"', 'print “x”', 'expect 0~~"a"', 'const N~~=~~3', 'load g', 'f~~(~~1~~,~~N~~)', 'read',
  'glyph g Slot 1~~{~~..#.. .###. ..#.. ..... ..... ..... ..... #####~~}', `glyph g~~{\n${' .#.#. \n'.repeat(8)} }`,
];
const SCRAPS = ['{', '}', ';', '"', "'", '//', '\\', '(', ',', '\n', '\r', '\u200B', '\u00A0', '#', 'x', '=', '2', '😀', 'def ', 'glyph '];

const gap = fc.constantFrom(' ', ' ', '   ', '\t', '\u00A0');
const ending = fc.constantFrom('\n', '\n', '\n', '\r\n', '\r', ' \n\n', '// note  \n', '\n// { alone\n');

const { lines } = fc.letrec<{ lines: string; statement: string }>((tie) => ({
  statement: fc.oneof(
    { maxDepth: 3 },
    { weight: 6, arbitrary: fc.constantFrom(...STATEMENTS) },
    {
      weight: 1,
      arbitrary: fc
        .tuple(fc.constantFrom('repeat 2', 'REPEAT (~~N~~)', 'def f~~(~~a~~,~~b~~)'), fc.constantFrom('~~{~~', '~~{\n', '\n~~{\n'), tie('lines'))
        .map((parts) => `${parts.join('')}~~}`),
    },
  ),
  lines: fc.array(fc.tuple(tie('statement'), ending), { maxLength: 8 }).map((each) => each.map(([text, end]) => `~~${text}~~${end}`).join('')),
}));

/** Untidy scripts, of which most have a few characters added or lost. */
export const randomScripts: fc.Arbitrary<string> = fc
  .tuple(lines, fc.infiniteStream(fc.tuple(gap, fc.boolean())), fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...SCRAPS)), { maxLength: 3 }))
  .map(([template, gaps, slips]) => {
    const text = template.replace(/~~|(?<!') /g, (mark) => {
      const [space, present] = gaps.next().value as [string, boolean];
      return mark === ' ' || present ? space : '';
    });
    return slips.reduce((result, [place, lost, added]) => {
      const at = place % (result.length + 1);
      return result.slice(0, at) + added + result.slice(at + lost);
    }, text);
  });
