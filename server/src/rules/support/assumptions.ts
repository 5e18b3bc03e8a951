import { isEstablished } from '../../models/facts';
import type { Fact } from '../../models/types';
import type { Origin } from '../../timeline/run';
import type { Finding } from '../rule';

/** A sentence that names what a finding takes for granted; undefined if it takes nothing. */
export type Assumption = string | undefined;

export function valueAssumption({ assumed, guarded }: Origin): Assumption {
  if (assumed) return 'This rests on a sample input, or on a value that could not be worked out.';
  return guarded ? 'This runs only if an input takes the program here.' : undefined;
}

/** `subject` is singular and starts a sentence: "The row map". */
export function factAssumption(subject: string, fact: Fact<unknown>): Assumption {
  return isEstablished(fact) ? undefined : `${subject} is ${fact.basis}: ${fact.source}.`;
}

/** An error is certain. A finding that rests on an assumption is a warning, and says on which. */
export function qualified(finding: Finding, ...assumptions: Assumption[]): Finding {
  const named = assumptions.filter((assumption) => assumption !== undefined);
  return named.length === 0 ? finding : { ...finding, severity: 'warning', message: [finding.message, ...named].join(' ') };
}
