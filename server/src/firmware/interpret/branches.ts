import { Taint } from '../board/processor';
import type { Statement } from '../syntax/tree';

/** Branches that must go a given way: 0 or 1 for an `if`, the index of a case for a `switch`. */
export type Choices = ReadonlyMap<Statement, number>;

export interface Branch {
  readonly arms: number;
  readonly taken: Set<number>;
}

/** The branches whose test rests on an assumed value, and which way each went. */
export class Branches {
  readonly seen = new Map<Statement, Branch>();
  /** The innermost branch on an unseen function's result inside which the program stopped for good. */
  deadEnd: { readonly statement: Statement; readonly arm: number } | undefined;

  constructor(private readonly choices: Choices) {}

  decide(statement: Statement, arm: number, arms: number): number {
    const chosen = this.choices.get(statement) ?? arm;
    let branch = this.seen.get(statement);
    if (!branch) this.seen.set(statement, (branch = { arms, taken: new Set() }));
    branch.taken.add(chosen);
    return chosen;
  }

  stoppedInside(statement: Statement, arm: number, taint: number): void {
    if (!(taint & Taint.input) && !this.choices.has(statement)) this.deadEnd ??= { statement, arm };
  }
}
