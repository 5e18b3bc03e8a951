import { analyse, type Analysis, type AnalysisRequest } from '../../server/src/analysis/analyse';
import type { Span } from '../../server/src/source/files';
import { positionAt } from '../../server/src/source/lines';
import { baseName, joinPath } from '../../server/src/source/paths';
import { memoryFiles, ROOT } from './memory-files';

/** Analyses the first of `texts`. A fault of our own fails the test. */
export function analyseFiles(texts: Readonly<Record<string, string>>, request: Partial<AnalysisRequest> = {}): Analysis {
  const analysis = analyse({ path: joinPath(ROOT, Object.keys(texts)[0]), files: memoryFiles(texts), root: ROOT, ...request });
  if (analysis.internalError) throw analysis.internalError;
  return analysis;
}

export function analyseScript(...lines: string[]): Analysis {
  return analyseFiles({ 'test.lcd': lines.join('\n') });
}

export function rowsOf({ timeline }: Analysis): string[] | undefined {
  return timeline?.rows.map((row) => row.trimEnd());
}

/** "main.c:3 busy-wait" for each diagnostic. */
export function placesOf({ diagnostics }: Analysis): string[] {
  return diagnostics.map(({ span, rule }) => `${baseName(span.file.path)}:${positionAt(span.file, span.start).line + 1} ${rule}`);
}

export function textOf(span: Span | undefined): string | undefined {
  return span?.file.text.slice(span.start, span.end);
}
