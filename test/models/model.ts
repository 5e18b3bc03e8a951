import { resolveModel } from '../../server/src/models/catalogue';
import type { ModelChoice } from '../../server/src/models/catalogue';
import type { Model } from '../../server/src/models/types';

export function modelOf(id: string, choice: Omit<ModelChoice, 'id'> = {}): Model {
  const model = resolveModel({ id, ...choice });
  if (!model) throw new Error(`There is no model ${id}.`);
  return model;
}
