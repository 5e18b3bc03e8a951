import { baseName } from '../../source/paths';
import type { Bindings } from '../bind';
import type { Name, Script } from '../tree';
import type { CType } from './code';
import { Context } from './context';
import { calledEarly, excuseUnused, writeConstant, writeGlyph, writeProcedure } from './declarations';
import { settingsComments } from './settings-comments';
import { indented, lineComment, paragraphs } from './spelling';
import { writeStatement } from './statements';
import type { ExportOptions } from './types';

/** The script's lines, sorted into the order that C needs. */
interface Parts {
  readonly opening: string[];
  readonly constants: string[];
  readonly glyphs: string[];
  readonly procedures: string[];
  readonly heads: Map<Name, string>;
  readonly body: string[];
}

const RULE_WIDTH = 80;

/** A script as C99 or as a sketch. It must have run without a `syntax`, `limit` or `glyph-slot` problem. */
export function writeSource(script: Script, bindings: Bindings, options: ExportOptions): string {
  // A parameter's type follows from the calls, which may stand anywhere. Types only widen, so this ends.
  const parameterTypes = new Map<Name, CType>();
  for (;;) {
    const context = new Context(script, bindings, options, parameterTypes);
    const parts = writeParts(context, script);
    if (!context.hasWidened) return `${assemble(context, parts, baseName(script.file.path)).join('\n')}\n`;
  }
}

function writeParts(context: Context, { statements, file }: Script): Parts {
  const parts: Parts = { opening: [], constants: [], glyphs: [], procedures: [], heads: new Map(), body: [] };
  const add = (part: string[], ...groups: string[][]): void => groups.flat().forEach((line) => part.push(line));
  for (const statement of statements) {
    const above = context.comments.before(statement.span.start);
    // Comments that stand apart at the top are about the whole file.
    if (statement === statements[0]) add(parts.opening, above.splice(0, above.lastIndexOf('') + 1));
    if (statement.kind === 'const') {
      add(parts.constants, above, writeConstant(context, statement));
    } else if (statement.kind === 'glyph') {
      add(parts.glyphs, [''], above, writeGlyph(context, statement));
    } else if (statement.kind === 'def') {
      const { head, lines } = writeProcedure(context, statement);
      parts.heads.set(statement.name, head);
      add(parts.procedures, [''], above, lines);
    } else {
      add(statement.kind === 'model' || statement.kind === 'bus' ? parts.opening : parts.body, above, writeStatement(context, statement));
    }
  }
  add(parts.body, context.comments.before(file.text.length));
  return parts;
}

function assemble(context: Context, parts: Parts, fileName: string): string[] {
  const { options, bindings: { wires } } = context;
  const isSketch = options.target === 'arduino';
  const body = (first: string[], last: string[]): string[] => ['{', ...indented(paragraphs([excuseUnused(context), first, parts.body, last])), '}'];
  const entry = isSketch
    ? ['void setup()', ...body([`${context.support.use('set_up_pins')}();`], []), '', 'void loop()', '{', '}']
    : ['int main(void)', ...body([], ['return 0;'])];
  const { hooks, constants, routines, used } = context.support.finish();
  const advice = isSketch
    ? [`// Change the pins to suit your board.${used.has('LCD_PIN_RW') ? '' : " Tie the display's R/W pin to ground."}`]
    : ['// Define these for your board, and set up its pins before the first call.', '// The bus routines need not wait for the display: the code below does that.', ''];
  const prototypes = calledEarly(context).map((name) => `${parts.heads.get(name)};`);
  return paragraphs([
    [lineComment(`// Exported by LCD Lens from ${fileName}, for a display on ${wires === 4 ? 'four' : 'eight'} data wires.`), ...settingsComments(options, wires, used)],
    parts.opening,
    [isSketch ? '#include <Arduino.h>' : '#include <stdint.h>'],
    section(isSketch ? 'Pins and bus' : 'Hooks', hooks.length > 0 ? [[...advice, ...hooks]] : []),
    section('Display routines', [constants, routines]),
    section('The script', [parts.constants, parts.glyphs, prototypes, parts.procedures, entry]),
  ]);
}

function section(title: string, groups: readonly string[][]): string[] {
  const lines = paragraphs(groups);
  return lines.length === 0 ? [] : [`// ---- ${title} `.padEnd(RULE_WIDTH, '-'), '', ...lines];
}
