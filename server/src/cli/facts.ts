import type { Basis, Fact, Model } from '../models/types';

export interface UncertainFact {
  readonly name: string;
  readonly basis: Basis;
  readonly source: string;
}

/** What a result rests on that was inferred or assumed. A generic model is an assumption as a whole, so it has none. */
export function uncertainFacts(model: Model): UncertainFact[] {
  if (model.kind === 'generic') return [];
  const facts: Record<string, Fact<unknown>> = {
    'controller': model.controller,
    'ROM': model.rom,
    'row addresses': model.rowMap,
    'Clear time': model.times.clearUs,
  };
  return Object.entries(facts)
    .filter(([, { basis }]) => basis === 'inferred' || basis === 'assumed')
    .map(([name, { basis, source }]) => ({ name, basis, source }));
}
