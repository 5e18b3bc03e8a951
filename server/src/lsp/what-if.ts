import type { Analysis, WhatIf } from '../analysis/types';
import { listModels } from '../models/catalogue';
import { CONTROLLER_IDS, ROM_IDS } from '../models/types';
import type { Span } from '../source/files';
import { summaryOf } from './models';
import { type InputSummary, type Spot, type WhatIfChange, WhatIfRequest, type WhatIfSummary } from './protocol';
import { type Services, analysisOf } from './services';

export function serveWhatIf(services: Services): void {
  const { connection, workspace, analyses, whatIfs } = services;
  connection.onRequest(WhatIfRequest, async ({ uri, change }) => {
    const path = workspace.pathOf(uri);
    if (path === undefined) return null;
    // While a slider moves, the program is known and the analysis of a value that is already past is not wanted.
    if (!whatIfs.of(path)) await analysisOf(services, uri);
    whatIfs.set(path, changed(whatIfs.of(path) ?? {}, change));
    analyses.fileChanged(whatIfs.programOf(path));
    return null;
  });
}

function changed(before: WhatIf, change: WhatIfChange): WhatIf {
  const kept = change.reset ? {} : before;
  const choice = (key: 'model' | 'controller' | 'rom'): string | undefined => (change[key] === undefined ? kept[key] : (change[key] ?? undefined));
  const inputs = Object.entries({ ...kept.inputs, ...change.inputs }).filter((entry): entry is [string, number] => Number.isFinite(entry[1]));
  return { model: choice('model'), controller: choice('controller'), rom: choice('rom'), inputs: Object.fromEntries(inputs) };
}

export function whatIfSummaryOf({ run, settings, whatIf = {} }: Analysis, spotOf: (span: Span) => Spot): WhatIfSummary {
  const tried = whatIf.inputs ?? {};
  const read = (run?.inputs ?? []).map(({ name, value, span }): InputSummary => {
    const source = Object.hasOwn(tried, name) ? 'what-if' : Object.hasOwn(settings.inputs, name) ? 'lcdlens.json' : 'sample';
    return { name, value, source, read: spotOf(span) };
  });
  // These stay listed, or there would be no way to take them back one by one.
  const unread = Object.entries(tried)
    .filter(([name]) => !read.some((input) => input.name === name))
    .map(([name, value]): InputSummary => ({ name, value, source: 'what-if' }));
  return { inForce: whatIf, inputs: [...read, ...unread], models: listModels(settings.modules).map(summaryOf), controllers: CONTROLLER_IDS, roms: ROM_IDS };
}
