import type { RuleContext } from '../rules/rule';
import { chainOf, isText } from '../rules/support/call-chain';
import { insertStatements } from '../rules/support/insert';
import { cursorStatement } from '../rules/support/statements';
import { placeGlyphs } from '../script/glyphs';
import { GLYPH_ROWS, parseScript, TALL_GLYPH_ROWS } from '../script/parse';
import type { Name, Statement, StatementOf } from '../script/tree';
import { insertion, type TextEdit } from '../source/files';
import { lineEndOf } from '../source/lines';
import { aboveComments, type Addition, CGRAM_FULL, freeSlots, indentOf, lineOutside, paragraphAt, type Site } from './placing';
import { spellDots } from './spelling';

export function addToScript(site: Site): Addition {
  const { file, offset, name, isTall } = site;
  const { statements, comments } = parseScript(file);
  const slot = freeSlots(site.taken | placedBlocks(statements, site), isTall).at(0);
  // The slot is stated, or the glyphs below would each move up by one.
  const rows = Array.from({ length: isTall ? TALL_GLYPH_ROWS : GLYPH_ROWS }, () => indentOf(file) + spellDots(0));
  const at = aboveComments(file, lineOutside(file, offset, statements.map(({ span }) => span)), comments);
  const block = paragraphAt(file, at, [`glyph ${name} slot ${slot ?? 0} {`, ...rows, '}']);
  if (slot === undefined) return { edits: [block], warning: CGRAM_FULL };
  const load = site.context && loadEdits(statements, site, site.context);
  if (load) return { edits: [block, ...load] };
  return { edits: [block], warning: `The script does not start the display yet. After "init", add "load ${name}" and a "goto".` };
}

/** Glyphs that are never loaded have slots too. */
function placedBlocks(statements: readonly Statement[], { found }: Site): number {
  const glyphs = statements.filter((statement): statement is StatementOf<'glyph'> => statement.kind === 'glyph');
  const stated = new Map<Name, number>();
  glyphs.forEach(({ name, slot }, index) => {
    const value = slot?.kind === 'number' ? slot.value : found.glyphs[index]?.slot;
    if (slot && value !== undefined) stated.set(name, value);
  });
  return [...placeGlyphs(glyphs, stated, () => undefined).values()].reduce((blocks, { code }) => blocks | (1 << code), 0);
}

/** After `init`; in a script that starts the display by hand, before its first text or at its end. */
function loadEdits(statements: readonly Statement[], { file, name }: Site, context: RuleContext): TextEdit[] | undefined {
  const load = `load ${name}`;
  const init = statements.find(({ kind }) => kind === 'init');
  if (init) return insertStatements('script', init.span, 'after', [load, 'goto 0, 0']);
  const { events } = context.timeline;
  const start = events.find(({ instruction }) => instruction === 'function-set');
  const text = events.find(isText);
  if (!start) return undefined;
  if (!text) return [insertion(file, file.text.length, [...(/[\r\n]$/.test(file.text) ? [] : ['']), load, 'goto 0, 0', ''].join(lineEndOf(file)))];
  const call = chainOf(text).at(-1);
  const entered = events.find((event) => chainOf(event).at(-1) === call);
  const statement = call && statements.find(({ span }) => span.start <= call.site.span.start && call.site.span.end <= span.end);
  if (!call || !statement || !entered || entered.index <= start.index || !entered.registers.increment) return undefined;
  const restore = cursorStatement(entered.registers.inCgram ? 0 : entered.address, call, context);
  return restore === undefined ? undefined : insertStatements('script', statement.span, 'before', [load, restore]);
}
