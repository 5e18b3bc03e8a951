import { closest, didYouMean } from '../settings/suggest';
import { type Span, textOf } from '../source/files';
import type { Problem } from '../source/problem';

/** Abandons one statement. It is caught where the next statement starts and never leaves this folder. */
export class Fault extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function syntaxFault(span: Span, message: string, replacement?: string): Fault {
  return new Fault({ rule: 'syntax', span, message, replacement });
}

export function limitFault(span: Span, message: string): Fault {
  return new Fault({ rule: 'limit', span, message });
}

/** A syntax problem that offers the nearest of `candidates` for the text of `span`. */
export function misspelling(span: Span, message: string, candidates: Iterable<string>): Problem {
  const replacement = closest(textOf(span), candidates);
  return { rule: 'syntax', span, message: message + didYouMean(replacement), replacement };
}
