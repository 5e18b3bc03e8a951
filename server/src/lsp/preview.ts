import type { Analysis } from '../analysis/types';
import { hexByte } from '../controller/decode';
import { romOf } from '../models/roms';
import { type Fact, type Model, PANELS, type RowMap } from '../models/types';
import type { Severity } from '../settings/types';
import type { Span } from '../source/files';
import { positionAt } from '../source/lines';
import { baseName } from '../source/paths';
import { backlightSteps } from '../timeline/backlight';
import type { Connection } from '../timeline/run';
import { packTrace } from '../timeline/trace';
import { type Detail, type Preview, PreviewRequest, type Remark, type Spot } from './protocol';
import { type Services, analysisOf, settingsOf } from './services';
import { modelStatusOf } from './status';
import { whatIfSummaryOf } from './what-if';

const TALL_FONT_NOTE = 'The tall font is selected. This glass has eight rows of dots, so descenders and the cursor line are not drawn.';

export function servePreview(services: Services): void {
  services.connection.onRequest(PreviewRequest, async ({ uri }) => {
    const { panel } = await settingsOf(services, uri);
    return previewOf(await analysisOf(services, uri), panel, services);
  });
}

function previewOf(analysis: Analysis | undefined, panel: unknown, { workspace }: Services): Preview {
  if (!analysis?.file) return { kind: 'empty', reason: 'unreadable', notes: [] };
  const { kind, run, timeline, model, diagnostics, internalError } = analysis;
  if (kind !== 'script' && kind !== 'firmware') return { kind: 'empty', reason: 'not-a-program', notes: [] };
  const spotOf = ({ file, start }: Span): Spot => ({ uri: workspace.uriOf(file.path), name: baseName(file.path), ...positionAt(file, start) });
  const notes = distinct(run?.notes.map(({ message, span }) => ({ text: message, at: spotOf(span) })) ?? []);
  const unread = kind === 'script' ? run?.problems.find(({ rule }) => rule === 'syntax')?.span : run?.halfTyped;
  const halfTyped = unread && spotOf(unread);
  const status = modelStatusOf(analysis);
  if (!run?.connection || !timeline || !status) return { kind: 'empty', reason: internalError ? 'failed' : 'no-display', notes, halfTyped, whatIf: { inForce: analysis.whatIf ?? {} } };

  const count = (level: Severity): number => diagnostics.filter(({ severity }) => severity === level).length;
  return {
    kind: 'display',
    model,
    status,
    trace: packTrace(run, timeline, (path) => workspace.uriOf(path)),
    backlight: backlightSteps(run, timeline),
    defaultPanel: PANELS.find((known) => known === panel) ?? 'yellow-green',
    rows: timeline.rows,
    details: [...modelDetails(model), ...connectionDetails(run.connection)],
    connection: run.connection,
    whatIf: whatIfSummaryOf(analysis, spotOf),
    errors: count('error'),
    warnings: count('warning'),
    faults: (['error', 'warning'] as const).flatMap((level) =>
      diagnostics.filter(({ severity }) => severity === level).map(({ message, span }) => ({ severity: level, text: message, at: spotOf(span) })),
    ),
    halfTyped,
    stopped: { text: run.stopped.message, at: run.stopped.span && spotOf(run.stopped.span) },
    cutShort: run.stopped.reason === 'limit' || run.stopped.reason === 'unsupported',
    notes: timeline.chip.registers.tallFont ? [{ text: TALL_FONT_NOTE }, ...notes] : notes,
  };
}

function modelDetails(model: Model): Detail[] {
  const { controller, look, rowMap, times } = model;
  const { panel, anyPanel, outlineMm } = look.value;
  const rom = romOf(model);
  const timeFacts = [times.clearUs, times.otherUs];
  return [
    detail('Module', `${model.columns} × ${model.rows}, ${anyPanel ? '' : `${panel} glass, `}${outlineMm.width} × ${outlineMm.height} mm`, look),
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
  return rowMap.map((segments) => segments.map(({ address }) => hexByte(address)).join(', its second half at ')).join(', ');
}

function distinct(remarks: readonly Remark[]): Remark[] {
  return [...new Map(remarks.map((remark) => [`${remark.at?.uri} ${remark.at?.line} ${remark.text}`, remark])).values()];
}
