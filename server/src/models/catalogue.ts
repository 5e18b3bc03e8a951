import { GENERIC_MODELS } from './generic';
import { sameName, withOverrides } from './overrides';
import type { Overrides } from './overrides';
import { POWERTIP_MODELS } from './powertip';
import type { Model } from './types';
import { buildUserModule } from './user-module';
import type { UserModule, UserModules } from './user-module';

export interface ModelChoice extends Overrides {
  readonly id: string;
  readonly modules?: UserModules;
}

/** What is simulated when nothing says which glass is fitted. */
export const DEFAULT_MODEL_ID = '16x2';

const BUILT_IN: readonly Model[] = [...POWERTIP_MODELS, ...GENERIC_MODELS];

/** A user's module replaces the built-in one of the same id. Faulty entries are left out. */
export function listModels(userModules: UserModules = {}): readonly Model[] {
  const own = Object.entries(userModules)
    .map(([id, module]) => build(id, module))
    .filter((model) => typeof model !== 'string');
  return [...BUILT_IN.filter((model) => !own.some(({ id }) => sameName(id, model.id))), ...own];
}

/** Letter case is ignored. */
export function resolveModel(choice: ModelChoice): Model | undefined {
  const model = listModels(choice.modules).find(({ id }) => sameName(id, choice.id));
  return model && withOverrides(model, choice);
}

/** Why an entry of `modules` describes no model, as a sentence; undefined if it is sound. */
export function userModuleFault(module: UserModule): string | undefined {
  const built = build('', module);
  return typeof built === 'string' ? built : undefined;
}

function build(id: string, module: UserModule): Model | string {
  return buildUserModule(id, module, BUILT_IN.find((model) => sameName(model.id, module.extends)));
}
