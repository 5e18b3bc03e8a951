import { hexByte } from '../controller/decode';
import { listModels } from '../models/catalogue';
import type { Fact, Model } from '../models/types';
import { findSettingsFile, readSettingsFile } from '../settings/settings-file';
import { uncertainFacts } from './facts';
import type { Invocation } from './invocation';
import { duration, table } from './text';

export function models(invocation: Invocation): void {
  const { files, root } = invocation;
  const file = findSettingsFile(root, files, root);
  const settings = file && readSettingsFile(file);
  if (settings?.problems.length) invocation.host.err('warning: lcdlens.json has faults; "lcdlens check lcdlens.json" lists them.\n');
  const all = listModels(settings?.layer.values.modules);
  invocation.print({
    json: () => ({ models: all.map(asJson) }),
    text: () => table([['model', 'glass', 'controller', 'ROM', 'Clear', 'row addresses'], ...all.map(asRow)]),
  });
}

function asJson(model: Model): object {
  const { id, columns, rows, kind, controller, rom } = model;
  return { id, columns, rows, kind, controller: controller.value, rom: rom.value, uncertain: uncertainFacts(model) };
}

function asRow(model: Model): string[] {
  const labelled = <T>({ value, basis }: Fact<T>, spell: (value: T) => string): string =>
    model.kind !== 'generic' && (basis === 'inferred' || basis === 'assumed') ? `${spell(value)} (${basis})` : spell(value);
  return [
    model.id,
    `${model.columns}x${model.rows}`,
    labelled(model.controller, (id) => id ?? 'not named'),
    labelled(model.rom, String),
    labelled(model.times.clearUs, duration),
    labelled(model.rowMap, (rows) => rows.map((row) => row.map(({ address }) => hexByte(address)).join('+')).join(' ')),
  ];
}
