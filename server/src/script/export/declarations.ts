// What a script declares at its top level: constants, glyphs and procedures.
import type { Name, StatementOf } from '../tree';
import { bracketed } from './code';
import type { Context } from './context';
import { hex, indented } from './spelling';
import { writeBlock } from './statements';

/** A macro, since in C one `const` cannot rest on another, and an enum may have only 16 bits. */
export function writeConstant({ names, macros, comments }: Context, { name, span }: StatementOf<'const'>): string[] {
  const code = macros.get(name);
  return code ? [`#define ${names.of(name)} ${bracketed(code)}${comments.after(span.end)}`] : [];
}

export function writeGlyph(context: Context, { name, rows, span }: StatementOf<'glyph'>): string[] {
  const { names, glyphs, comments } = context;
  const lines = rows.flatMap((row) => {
    const picture = row.dots.toString(2).padStart(5, '0').replaceAll('0', '.').replaceAll('1', '#');
    return [...comments.before(row.span.start).filter(Boolean), `${hex(row.dots)}, // ${picture}${comments.after(row.span.end)}`];
  });
  return [
    `#define ${names.of(name)} ${glyphs.get(name)?.code} // The character code that shows it`,
    `static const uint8_t ${context.tableOf(name)}[${rows.length}] = {`,
    ...indented([...lines, ...comments.before(span.end).filter(Boolean)]),
    `};${comments.after(span.end)}`,
  ];
}

export function writeProcedure(context: Context, { name, parameters, body, span }: StatementOf<'def'>): { head: string; lines: string[] } {
  const { names, comments, values } = context;
  return names.inScope(() => {
    const list = parameters.map((parameter) => {
      const code = { text: names.declare(parameter), type: context.typeOf(parameter) };
      values.set(parameter, code);
      return `${code.type} ${code.text}`;
    });
    const head = `static void ${names.of(name)}(${list.join(', ') || 'void'})`;
    const above = comments.before(body.span.start).filter(Boolean);
    const comment = comments.after(body.span.start + 1);
    context.procedure = name;
    const inside = writeBlock(context, body, parameters);
    context.procedure = undefined;
    return { head, lines: [...above, head + comment, '{', ...inside, `}${comments.after(span.end)}`] };
  });
}

/** The procedures that are called from above their definitions, and so need prototypes. */
export function calledEarly({ bindings, calls }: Context): Name[] {
  const early = new Set<Name>();
  for (const [caller, callees] of calls) {
    for (const callee of callees) if (caller && callee.span.start > caller.span.start) early.add(callee);
  }
  return [...bindings.procedures.keys()].filter((name) => early.has(name));
}

/** Mentions the tables and procedures that nothing uses, which a compiler would warn about. */
export function excuseUnused(context: Context): string[] {
  const { bindings, calls, glyphs, loaded, names } = context;
  const reached = new Set(calls.get(undefined));
  for (const caller of reached) for (const callee of calls.get(caller) ?? []) reached.add(callee);
  const unused = [
    ...[...glyphs.keys()].filter((glyph) => !loaded.has(glyph)).map((glyph) => context.tableOf(glyph)),
    ...[...bindings.procedures.keys()].filter((name) => !reached.has(name)).map((name) => names.of(name)),
  ];
  return unused.length === 0 ? [] : ['// The script does not use these.', ...unused.map((name) => `(void)${name};`)];
}
