import { shortPaceUs } from '../../models/instruction-table';
import type { Model } from '../../models/types';
import type { Pace } from '../../settings/types';
import type { Script, Statement, StatementOf } from '../tree';
import type { ExportOptions } from './types';

/** The export keeps the pace in an int32_t; this is over half an hour. */
export const LONGEST_PACE_US = 0x7fff_ffff;

/** The statements that the pace does not affect. */
const UNPACED: ReadonlySet<Statement['kind']> = new Set(['model', 'bus', 'const', 'glyph', 'def', 'init', 'wait', 'expect']);

/** Most scripts have one pace throughout, and their export needs no variable for it. */
export interface PacePlan {
  /** A poll, or whole microseconds. */
  readonly first: 'busy' | number;
  /** The statement that `first` stands for, if it is not from the settings. */
  readonly opening: Statement | undefined;
  readonly changes: boolean;
  /** The busy flag is the pace at some time. */
  readonly polls: boolean;
}

export function planPace({ statements }: Script, { model, settings }: ExportOptions): PacePlan {
  const all = statements.flatMap(pacesIn);
  const candidate = statements.find(({ kind }) => !UNPACED.has(kind));
  const stated = candidate?.kind === 'pace' ? literalPace(candidate) : undefined;
  const opening = stated === undefined ? undefined : candidate;
  const first = resolvePace(stated ?? settings.pace, model);
  return { first, opening, changes: all.some((each) => each !== opening), polls: first === 'busy' || all.some((each) => literalPace(each) === 'busy') };
}

export function resolvePace(pace: Pace, model: Model): 'busy' | number {
  if (pace === 'busy') return pace;
  return pace === 'none' ? 0 : Math.min(LONGEST_PACE_US, wholeUs(pace === 'short' ? shortPaceUs(model) : pace));
}

/** Rounded up, so that a wait is never cut short; the small term absorbs the error of 1.52 * 1000. */
export function wholeUs(us: number): number {
  return Math.max(0, Math.ceil(us - 1e-6));
}

export function literalPace({ pace }: StatementOf<'pace'>): Pace | undefined {
  if (!('amount' in pace)) return pace.text;
  return pace.amount.kind === 'number' ? pace.amount.value * pace.unitUs : undefined;
}

function pacesIn(statement: Statement): StatementOf<'pace'>[] {
  if (statement.kind === 'pace') return [statement];
  return 'body' in statement ? statement.body.statements.flatMap(pacesIn) : [];
}
