import { exportScript } from '../analysis/export';
import { baseName } from '../source/paths';
import { positionAt } from '../source/lines';
import { ExportRequest, type ExportResult } from './protocol';
import { type Services, analysisOf } from './services';

export function serveExport(services: Services): void {
  services.connection.onRequest(ExportRequest, async ({ uri, target }): Promise<ExportResult | null> => {
    const analysis = await analysisOf(services, uri);
    if (analysis?.kind !== 'script' || !analysis.run) return null;
    const result = exportScript(analysis, target);
    if (result.kind === 'source') return result;
    const faults = result.diagnostics.map(({ span: { file, start }, message }) => `${baseName(file.path)}, line ${positionAt(file, start).line + 1}: ${message}`);
    return { kind: 'refused', faults };
  });
}
