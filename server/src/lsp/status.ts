import type { Analysis } from '../analysis/types';
import type { ModelStatus } from './protocol';

/** A script is about a display even before its first statement; firmware only once one is found. */
export function modelStatusOf({ kind, timeline, model, modelSource }: Analysis): ModelStatus | null {
  if (kind !== 'script' && !timeline) return null;
  return { id: model.id, source: modelSource.kind, description: modelSource.description };
}
