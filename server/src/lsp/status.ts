import type { Analysis, ModelSource } from '../analysis/types';
import { baseName } from '../source/paths';
import type { ModelStatus } from './protocol';

/** A script is about a display even before its first statement; firmware only once one is found. */
export function modelStatusOf({ kind, timeline, model, modelSource, whatIf }: Analysis): ModelStatus | null {
  if (kind !== 'script' && !timeline) return null;
  return { id: model.id, source: modelSource.kind, place: placeOf(modelSource), description: modelSource.description, isWhatIf: whatIf && true };
}

function placeOf({ kind, span }: ModelSource): string {
  if (kind === 'inferred' || kind === 'assumed' || kind === 'what-if') return kind;
  return span ? baseName(span.file.path) : 'settings';
}
