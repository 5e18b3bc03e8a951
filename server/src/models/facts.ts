import type { Basis, Fact } from './types';

export function fact<T>(value: T, basis: Basis, source: string): Fact<T> {
  return { value, basis, source };
}

/** Whether an error, or a dropped strobe, may rest on the fact. */
export function isEstablished({ basis }: Fact<unknown>): boolean {
  return basis !== 'inferred' && basis !== 'assumed';
}
