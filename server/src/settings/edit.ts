import { createScanner, findNodeAtLocation, type Node, type ParseError, parseTree } from 'jsonc-parser';
import { lineEndOf } from '../source/lines';

export interface Assignment {
  readonly path: readonly string[];
  readonly value: unknown;
}

interface Style {
  readonly indent: string;
  readonly newline: string;
}

/**
 * The text of a lcdlens.json with these values set; undefined if it is not a sound JSON object. The parser's own
 * `modify` is not used: it moves a comment at the end of a line to the key that it adds, and reformats its neighbours.
 */
export function withValues(text: string, assignments: readonly Assignment[]): string | undefined {
  const style = { indent: /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ', newline: lineEndOf({ text }) };
  let result = text;
  for (const assignment of assignments) {
    const errors: ParseError[] = [];
    const root = parseTree(result, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (errors.length > 0 || (root && root.type !== 'object')) return undefined;
    if (root) {
      result = assign(result, root, assignment, 1, style);
    } else {
      const lead = /(^|[\r\n])$/.test(result) ? result : result + style.newline;
      result = lead + spell(nested(assignment), 0, style) + style.newline;
    }
  }
  return result;
}

function assign(text: string, object: Node, { path: [key, ...rest], value }: Assignment, depth: number, style: Style): string {
  const inner = { path: rest, value };
  const present = findNodeAtLocation(object, [key]);
  if (present?.type === 'object' && rest.length > 0) return assign(text, present, inner, depth + 1, style);
  const spelled = spell(nested(inner), depth, style);
  if (present) return text.slice(0, present.offset) + spelled + text.slice(present.offset + present.length);

  const property = `${JSON.stringify(key)}: ${spelled}`;
  const last = object.children?.at(-1);
  const close = object.offset + object.length - 1;
  const lastEnd = last ? last.offset + last.length : object.offset + 1;
  if (last && !/[\r\n]/.test(text.slice(object.offset, close) + spelled)) return `${text.slice(0, lastEnd)}, ${property}${text.slice(lastEnd)}`;

  // The comma goes before any comments that follow the last value, and the new key after them.
  const tail = text.slice(lastEnd, close).trimEnd();
  const scanner = createScanner(tail, true);
  scanner.scan();
  const hasComma = tail[scanner.getTokenOffset()] === ',';
  const line = (level: number): string => style.newline + style.indent.repeat(level);
  return text.slice(0, lastEnd) + (last && !hasComma ? ',' : '') + tail + line(depth) + property + (hasComma ? ',' : '') + line(depth - 1) + text.slice(close);
}

function nested({ path, value }: Assignment): unknown {
  return path.reduceRight((inner, key) => ({ [key]: inner }), value);
}

/** An object has a line for each key, and a list stays on one. */
function spell(value: unknown, depth: number, style: Style): string {
  if (Array.isArray(value)) return `[${value.map((item) => JSON.stringify(item)).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const lines = Object.entries(value)
    .filter(([, inner]) => inner !== undefined)
    .map(([key, inner]) => `${style.newline}${style.indent.repeat(depth + 1)}${JSON.stringify(key)}: ${spell(inner, depth + 1, style)}`);
  return `{${lines.join(',')}${style.newline}${style.indent.repeat(depth)}}`;
}
