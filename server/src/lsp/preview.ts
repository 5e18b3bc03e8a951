import type { Analysis } from '../analysis/types';
import { romOf } from '../models/roms';
import type { Fact, Model, RowMap } from '../models/types';
import type { Severity } from '../settings/types';
import { positionAt } from '../source/lines';
import { baseName } from '../source/paths';
import type { Connection, Note } from '../timeline/run';
import { packTrace } from '../timeline/trace';
import { type Detail, type Preview, PreviewRequest } from './protocol';
import { type Services, analysisOf } from './services';
import { modelStatusOf } from './status';
import { whatIfSummaryOf } from './what-if';

const TALL_FONT_NOTE = 'The tall font is selected. This glass has eight rows of dots, so descenders and the cursor line are not drawn.';

export function servePreview(services: Services): void {
  services.connection.onRequest(PreviewRequest, async ({ uri }) => previewOf(await analysisOf(services, uri), services));
}

function previewOf(analysis: Analysis | undefined, { workspace }: Services): Preview {
  if (!analysis?.file) return { kind: 'empty', reason: 'unreadable', notes: [] };
  const { kind, run, timeline, model, diagnostics, internalError } = analysis;
  if (kind !== 'script' && kind !== 'firmware') return { kind: 'empty', reason: 'not-a-program', notes: [] };
  const notes = [...new Set(run?.notes.map(noteText))];
  const status = modelStatusOf(analysis);
  if (!run?.connection || !timeline || !status) return { kind: 'empty', reason: internalError ? 'failed' : 'no-display', notes };

  const count = (level: Severity): number => diagnostics.filter(({ severity }) => severity === level).length;
  return {
    kind: 'display',
    model,
    status,
    trace: packTrace(run, timeline, (path) => workspace.uriOf(path)),
    rows: timeline.rows,
    details: [...modelDetails(model), ...connectionDetails(run.connection)],
    connection: run.connection,
    whatIf: whatIfSummaryOf(analysis, workspace),
    errors: count('error'),
    warnings: count('warning'),
    stopped: run.stopped.message,
    notes: timeline.chip.registers.tallFont ? [TALL_FONT_NOTE, ...notes] : notes,
  };
}

function modelDetails(model: Model): Detail[] {
  const { controller, look, rowMap, times } = model;
  const { panel, outlineMm } = look.value;
  const rom = romOf(model);
  const timeFacts = [times.clearUs, times.otherUs];
  return [
    detail('Module', `${model.columns} × ${model.rows}, ${panel} glass, ${outlineMm.width} × ${outlineMm.height} mm`, look),
    detail('Controller', controller.value ?? 'Not named in the datasheet', controller),
    detail('Characters', rom.approximate ? `${rom.name}, shapes approximate` : rom.name, model.rom),
    detail('Rows start at', rowStarts(rowMap.value), rowMap),
    detail('Busy for', `${times.otherUs.value} µs, and ${times.clearUs.value / 1000} ms after Clear`, ...timeFacts),
  ];
}

function connectionDetails({ level, description, inferred }: Connection): Detail[] {
  if (level === 'script') return [];
  const doubt = inferred ? ({ basis: 'inferred', reason: 'worked out from what the code does' } as const) : undefined;
  return [{ label: 'Connection', text: description, doubt }];
}

/** The line carries the doubt of the first fact behind it that has one. */
function detail(label: string, text: string, ...facts: Fact<unknown>[]): Detail {
  for (const { basis, source } of facts) {
    if (basis !== 'datasheet' && basis !== 'user') return { label, text, doubt: { basis, reason: source } };
  }
  return { label, text };
}

function rowStarts(rowMap: RowMap): string {
  const hex = (address: number): string => `0x${address.toString(16).toUpperCase().padStart(2, '0')}`;
  return rowMap.map((segments) => segments.map(({ address }) => hex(address)).join(', its second half at ')).join(', ');
}

function noteText({ span, message }: Note): string {
  return `${baseName(span.file.path)}:${positionAt(span.file, span.start).line + 1}: ${message}`;
}
