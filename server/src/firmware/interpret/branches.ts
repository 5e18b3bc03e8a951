import { Taint } from '../board/processor';
import type { Statement } from '../syntax/tree';

/** A way for a branch to go: 0 or 1 for an `if`, the index of a case for a `switch`. */
export interface Choice {
  readonly statement: Statement;
  readonly arm: number;
  /** It goes that way the first time only, like a key that is pressed and let go. */
  readonly isOnce: boolean;
}

export type Choices = readonly Choice[];

export interface Branch {
  readonly arms: number;
  readonly taken: Set<number>;
}

/** The branches whose test rests on an assumed value, and which way each went. */
export class Branches {
  readonly seen = new Map<Statement, Branch>();
  /** The innermost branch on an unseen function's result inside which the program stopped for good. */
  deadEnd: { readonly statement: Statement; readonly arm: number } | undefined;
  /** The run has made the one-time choices that it was made for. */
  hasDetoured = false;
  private readonly pending: Map<Statement, Choice>;

  constructor(choices: Choices) {
    this.pending = new Map(choices.map((choice) => [choice.statement, choice]));
  }

  /** The arm that a detour is waiting to take at this statement. */
  detourAt(statement: Statement): number | undefined {
    const choice = this.pending.get(statement);
    return choice?.isOnce ? choice.arm : undefined;
  }

  decide(statement: Statement, arm: number, arms: number): number {
    const choice = this.pending.get(statement);
    if (choice?.isOnce) {
      this.pending.delete(statement);
      this.hasDetoured = ![...this.pending.values()].some(({ isOnce }) => isOnce);
    }
    let branch = this.seen.get(statement);
    if (!branch) this.seen.set(statement, (branch = { arms, taken: new Set() }));
    branch.taken.add(choice?.arm ?? arm);
    return choice?.arm ?? arm;
  }

  stoppedInside(statement: Statement, arm: number, taint: number): void {
    if (!(taint & Taint.input) && !this.pending.has(statement)) this.deadEnd ??= { statement, arm };
  }
}
