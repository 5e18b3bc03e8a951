import { listModels, resolveModel } from '../models/catalogue';
import type { UserModules } from '../models/user-module';
import type { Span } from '../source/files';
import type { Problem } from '../source/problem';
import { closest, didYouMean, quoted } from './suggest';

/** Undefined if the model exists. */
export function unknownModelProblem(id: string, span: Span, modules: UserModules | undefined): Problem | undefined {
  // A module that is defined but faulty has been reported where it is defined.
  const isOwn = Object.keys(modules ?? {}).some((own) => own.toLowerCase() === id.toLowerCase());
  if (isOwn || resolveModel({ id, modules })) return undefined;
  const replacement = closest(id, listModels(modules).map((model) => model.id));
  const advice = didYouMean(replacement) || ' "lcdlens models" lists them, and "modules" in lcdlens.json adds your own.';
  return { rule: 'unknown-model', span, message: `There is no model ${quoted(id)}.${advice}`, replacement };
}
