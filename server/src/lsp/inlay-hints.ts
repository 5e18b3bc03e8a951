import type { ClientCapabilities } from 'vscode-languageserver';
import type { Analysis } from '../analysis/types';
import { inlayHintsOf } from '../assist/inlay-hints';
import { offsetAt } from '../source/lines';
import { type Services, analysisOf, settingsOf } from './services';
import { rangeOf } from './workspace';

export function serveInlayHints(services: Services, capabilities: ClientCapabilities): void {
  const { connection, resultListeners } = services;
  const answered = new WeakSet<Analysis>();
  const withHints = new Set<string>();

  connection.languages.inlayHint.on(async ({ textDocument, range }) => {
    const { inlayHints } = await settingsOf(services, textDocument.uri);
    const analysis = await analysisOf(services, textDocument.uri);
    const file = analysis?.file;
    if (!analysis || !file) return null;
    const hints = inlayHints === false ? [] : inlayHintsOf(analysis);
    answered.add(analysis);
    if (hints.length > 0) withHints.add(file.path);
    else withHints.delete(file.path);
    const [start, end] = [offsetAt(file, range.start), offsetAt(file, range.end)];
    return hints
      .filter(({ span }) => span.end >= start && span.end <= end)
      .map(({ span, label }) => ({ position: rangeOf(span).end, label: `= ${label}`, paddingLeft: true }));
  });

  if (!capabilities.workspace?.inlayHint?.refreshSupport) return;
  // An editor asks again after an edit of the file itself, but knows nothing of its headers and settings.
  resultListeners.push((path, analysis) => {
    const mayDiffer = withHints.has(path) || (analysis.kind === 'firmware' && analysis.timeline !== undefined);
    if (!mayDiffer || answered.has(analysis)) return;
    connection.languages.inlayHint.refresh().catch((error: unknown) => connection.console.warn(`The editor did not refresh its hints: ${String(error)}`));
  });
}
