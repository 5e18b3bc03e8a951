import { DEFAULT_MODEL_ID, resolveModel } from '../models/catalogue';
import type { Model } from '../models/types';
import type { Layer, Settings, SettingSource } from '../settings/layer';
import { unknownModelProblem } from '../settings/unknown-model';
import type { SourceFile, Span } from '../source/files';
import { baseName } from '../source/paths';
import type { Problem } from '../source/problem';
import type { ModelSource } from './types';

export interface ModelChoice {
  readonly model: Model;
  readonly source: ModelSource;
}

const PLACES: Readonly<Record<SettingSource, string>> = {
  'what-if': 'for a what-if',
  'command-line': 'on the command line',
  'file': 'in the file',
  'lcdlens.json': 'in lcdlens.json',
  'editor': 'in the editor’s settings',
};

/** The model that the first layer to name one names; else 16x2, as an assumption. */
export function statedModel(layers: readonly Layer[], settings: Settings): ModelChoice {
  const layer = layers.find(({ values }) => values.model !== undefined);
  const model = settings.model === undefined ? undefined : resolveModel({ ...settings, id: settings.model });
  if (layer && model) {
    const span = layer.modelSpan;
    const place = span ? `in ${baseName(span.file.path)}` : PLACES[layer.source];
    return { model, source: { kind: layer.source, span, description: `set ${place}` } };
  }
  // A lower layer's model is no better a guess, and checking against it would raise false alarms.
  const description = layer ? `assumed, since the model set ${PLACES[layer.source]} is unknown` : 'assumed, since no model is stated';
  return { model: genericModel(DEFAULT_MODEL_ID, settings), source: { kind: 'assumed', span: layer?.modelSpan, description } };
}

export function inferredModel(id: string, settings: Settings, span?: Span): ModelChoice {
  return { model: genericModel(id, settings), source: { kind: 'inferred', span, description: 'inferred from the code' } };
}

/** Those of lcdlens.json come with that file. A setting with no place in a file is reported at the top of `file`. */
export function unknownModels(layers: readonly Layer[], settings: Settings, file: SourceFile): Problem[] {
  const winner = layers.find(({ values }) => values.model !== undefined);
  return layers.flatMap((layer) => {
    const { source, values, modelSpan } = layer;
    if (values.model === undefined || source === 'lcdlens.json' || (!modelSpan && layer !== winner)) return [];
    const problem = unknownModelProblem(values.model, modelSpan ?? { file, start: 0, end: 0 }, settings.modules);
    if (!problem) return [];
    return modelSpan ? problem : { ...problem, message: `${problem.message} It is set ${PLACES[source]}.`, replacement: undefined };
  });
}

function genericModel(id: string, settings: Settings): Model {
  const model = resolveModel({ ...settings, id });
  if (!model) throw new Error(`The built-in model ${id} is missing.`);
  return model;
}
