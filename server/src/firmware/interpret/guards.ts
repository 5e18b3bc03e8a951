import { ASSUMED } from '../board/processor';
import type { Expression } from '../syntax/tree';
import { contains } from '../syntax/walk';
import type { Context } from './context';
import { compileTest } from './full-expression';

/** Syntax that can be evaluated out of turn: it changes nothing and follows no pointer. */
const PLAIN: ReadonlySet<string> = new Set(['name', 'number', 'character', 'binary', 'unary', 'member']);

function termsOf(test: Expression, operator: string): Expression[] {
  return test.kind === 'binary' && test.operator === operator ? [...termsOf(test.left, operator), ...termsOf(test.right, operator)] : [test];
}

function isPlain(term: Expression): boolean {
  return !contains(term, (node) => !PLAIN.has(node.kind) || (node.kind === 'member' && node.isArrow) || (node.kind === 'unary' && node.operator !== '!' && node.operator !== '-'));
}

/**
 * Whether no input could take an `if` into an arm just now. In `key == 'A' && column > 0` the second term
 * guards the body, though the sample key keeps it from being evaluated.
 */
export function compileGuard(context: Context, test: Expression): ((arm: number) => boolean) | undefined {
  if (test.kind !== 'binary' || (test.operator !== '&&' && test.operator !== '||')) return undefined;
  const { processor } = context.machine;
  const needsAll = test.operator === '&&';
  const terms = termsOf(test, test.operator).slice(1).filter(isPlain).map((term) => compileTest(context, term).value);
  return (arm) => {
    const { taint } = processor;
    const isBarred = arm === (needsAll ? 0 : 1) && terms.some((term) => (term() !== 0) !== needsAll && !(processor.taint & ASSUMED));
    processor.taint = taint;
    return isBarred;
  };
}
