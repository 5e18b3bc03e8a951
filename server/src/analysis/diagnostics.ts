import type { Suppression } from '../settings/directives';
import type { Settings, SettingsProblem } from '../settings/layer';
import { positionAt } from '../source/lines';
import type { Diagnostic } from './types';

export function diagnosticOf({ rule, span, message, replacement, severity = 'error' }: SettingsProblem): Diagnostic {
  const title = replacement ? `Change to "${replacement}"` : 'Remove it';
  const fixes = replacement === undefined ? [] : [{ title, edits: [{ span, text: replacement }] }];
  return { span, rule, severity, message, related: [], fixes };
}

/** Applies the user's levels and `ignore` comments, then sorts and drops repeats. */
export function finishDiagnostics(found: readonly Diagnostic[], levels: Settings['rules'], suppressions: readonly Suppression[]): Diagnostic[] {
  const silenced = new Set(suppressions.map(({ file, line, rule }) => `${rule} ${line} ${file.path}`));
  // A call may run over several lines, and its comment may follow the last.
  const isSilenced = ({ rule, span: { file, start, end } }: Diagnostic): boolean =>
    silenced.size > 0 && [start, end].some((offset) => silenced.has(`${rule} ${positionAt(file, offset).line} ${file.path}`));
  return sortDiagnostics(
    found.flatMap((diagnostic) => {
      const severity = levels[diagnostic.rule] ?? diagnostic.severity;
      return severity === 'off' || isSilenced(diagnostic) ? [] : { ...diagnostic, severity };
    }),
  );
}

/** By file and position, without repeats. */
export function sortDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const sorted = diagnostics.toSorted(compare);
  return sorted.filter((diagnostic, i) => i === 0 || compare(sorted[i - 1], diagnostic) !== 0);
}

function compare(a: Diagnostic, b: Diagnostic): number {
  return (
    order(a.span.file.path, b.span.file.path) || a.span.start - b.span.start || order(a.rule, b.rule) || order(a.message, b.message)
  );
}

function order(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
