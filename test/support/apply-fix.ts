import type { TextEdit } from '../../server/src/source/files';
import { joinPath } from '../../server/src/source/paths';
import { analyseFiles } from './analyse';
import { ROOT } from './memory-files';

type Texts = Readonly<Record<string, string>>;

/** `texts` after the first quick fix of `rule`, or the first whose title has `title` in it. Throws if there is none. */
export function fixed(texts: Texts, rule: string, title: string | RegExp = ''): Record<string, string> {
  const fixes = analyseFiles(texts).diagnostics.flatMap((diagnostic) => (diagnostic.rule === rule ? (diagnostic.fixes ?? []) : []));
  const fix = fixes.find((each) => (typeof title === 'string' ? each.title.includes(title) : title.test(each.title)));
  if (!fix) throw new Error(`${rule} offers no fix "${String(title)}", only: ${JSON.stringify(fixes.map((each) => each.title))}`);
  const editsOf = (name: string): TextEdit[] => fix.edits.filter(({ span }) => span.file.path === joinPath(ROOT, name));
  return Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, edited(text, editsOf(name))]));
}

/** As in an editor, insertions at one place keep their order. */
export function edited(text: string, edits: readonly TextEdit[]): string {
  return edits
    .toSorted((a, b) => a.span.start - b.span.start)
    .reduceRight((result, { span, text: replacement }) => result.slice(0, span.start) + replacement + result.slice(span.end), text);
}
