import fs from 'node:fs';
import path from 'node:path';
import type { Analysis } from '../../../server/src/analysis/analyse';
import { exportScript } from '../../../server/src/analysis/export';
import type { Target } from '../../../server/src/script/export/types';
import { analyseFiles } from '../../support/analyse';

const PROJECT = path.join(import.meta.dirname, '../../..');

/** Every script among the examples and cases, with the lcdlens.json beside it, if there is one. */
export function shippedScripts(): { name: string; analysis: Analysis }[] {
  const names = ['examples', 'test/cases'].flatMap((folder) =>
    fs.readdirSync(path.join(PROJECT, folder), { recursive: true, encoding: 'utf8' }).map((name) => path.join(folder, name)),
  );
  return names.filter((name) => name.endsWith('.lcd')).map((name) => {
    const paths = [name, path.join(path.dirname(name), 'lcdlens.json')].map((each) => path.join(PROJECT, each)).filter((each) => fs.existsSync(each));
    return { name, analysis: analyseFiles(Object.fromEntries(paths.map((each) => [path.basename(each), fs.readFileSync(each, 'utf8')]))) };
  });
}

export function isExportable({ run, diagnostics }: Analysis): boolean {
  const faults = [...(run?.problems ?? []), ...diagnostics.filter(({ rule }) => rule === 'unknown-model')];
  return faults.every(({ rule }) => rule === 'glyph-data');
}

/** Fails if the script is refused, or if the export comes with a warning. */
export function sourceOf(analysis: Analysis, target: Target): string {
  const result = exportScript(analysis, target);
  if (result.kind === 'refused') throw new Error(`Refused: ${result.diagnostics[0].message}`);
  if (result.warning) throw new Error(`${result.warning}\n${result.text}`);
  return result.text;
}

/** In a workspace of its own, so that only the export's comments set anything. */
export function readBack(source: string, target: Target): Analysis {
  return analyseFiles({ [target === 'c' ? 'main.c' : 'main.ino']: source });
}

/** What the display holds in the end. */
export function displayOf({ model, timeline }: Analysis): object {
  return {
    size: [model.columns, model.rows],
    rows: timeline?.rows ?? Array.from({ length: model.rows }, () => ' '.repeat(model.columns)),
    glyphs: timeline?.glyphs ?? new Array<null>(8).fill(null),
  };
}
