import { roleOf } from '../firmware/names/roles';
import { bindScript } from '../script/bind';
import { writeSource } from '../script/export';
import type { ExportOptions, Target } from '../script/export/types';
import { parseScript } from '../script/parse';
import type { Files } from '../source/files';
import type { Timeline } from '../timeline/simulate';
import { analyse } from './analyse';
import { diagnosticOf, sortDiagnostics } from './diagnostics';
import type { Analysis, Diagnostic } from './types';

export type Export =
  | { readonly kind: 'source'; readonly text: string; readonly warning?: string }
  | { readonly kind: 'refused'; readonly diagnostics: readonly Diagnostic[] };

/** After one of these a part of the script has no meaning. Mistakes on the bus are exported as they are. */
const BLOCKING: ReadonlySet<string> = new Set(['syntax', 'limit', 'unknown-model', 'glyph-slot']);

/** From the plainest export to the one that says most about how to read it. */
const ATTEMPTS: readonly Pick<ExportOptions, 'atHooks' | 'isInstant' | 'isTakenCall'>[] = [
  {},
  { atHooks: true },
  { atHooks: true, isInstant: true },
  { atHooks: true, isInstant: true, isTakenCall: (name) => roleOf(name, { calls: {} }) !== undefined },
];

const DIFFERS =
  'Read back, this export does not send just what the script does. The usual causes are a very long loop, ' +
  'a wait in fractions of a microsecond, and a parameter that is given both whole and real numbers.';

/** The script as firmware. Each attempt is read back, and the first that the controller takes alike is kept. */
export function exportScript(analysis: Analysis, target: Target): Export {
  const { file, run, timeline, model, settings } = analysis;
  if (analysis.kind !== 'script' || !file || !run) throw new Error('Only a script that was run can be exported.');
  // The run's own problems count even where a setting silences them.
  const diagnostics = sortDiagnostics([
    ...run.problems.map(diagnosticOf),
    ...analysis.diagnostics.filter(({ severity, rule }) => severity === 'error' && rule !== 'glyph-slot'),
  ].filter(({ rule }) => BLOCKING.has(rule)));
  if (diagnostics.length > 0) return { kind: 'refused', diagnostics };

  const script = parseScript(file);
  const bindings = bindScript(script);
  const texts = [...new Set(ATTEMPTS.map((attempt) => writeSource(script, bindings, { target, model, settings, ...attempt })))];
  const wanted = writesOf(timeline);
  const text = texts.find((each) => writesOf(readBack(each, target)) === wanted);
  return text === undefined ? { kind: 'source', text: texts[0], warning: DIFFERS } : { kind: 'source', text };
}

function readBack(text: string, target: Target): Timeline | undefined {
  const path = target === 'c' ? '/export/export.c' : '/export/export.ino';
  const file = { path, text, encoding: 'utf-8' } as const;
  const files: Files = { read: (wanted) => (wanted === path ? file : undefined), list: () => [] };
  return analyse({ path, files, root: '/export' }).timeline;
}

/** What the controller carried out, other than status reads; how much it lost; and the screen that came of it. */
function writesOf(timeline: Timeline | undefined): string {
  const executed = timeline?.events.flatMap((event) => event.executed).filter(({ kind }) => kind !== 'status') ?? [];
  // Firmware that never writes is taken to have no display.
  if (!timeline || executed.every(({ kind }) => kind === 'read')) return '';
  return JSON.stringify([executed.map(({ kind, value }) => `${kind} ${value}`), timeline.events.filter(({ lost }) => lost).length, timeline.rows]);
}
