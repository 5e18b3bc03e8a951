/** How well a fact is known. Anything but `datasheet` is labelled wherever users see it. */
export type Basis = 'datasheet' | 'secondary' | 'inferred' | 'assumed';

export interface Fact<T> {
  readonly value: T;
  readonly basis: Basis;
  readonly source: string;
}

/** Cells of one row with consecutive DDRAM addresses. A split row has two. */
export interface RowSegment {
  readonly address: number;
  readonly cells: number;
}

export interface ExecutionTimes {
  readonly clearUs: Fact<number>;
  readonly homeUs: Fact<number>;
  readonly shiftUs: Fact<number>;
  readonly otherUs: Fact<number>;
  readonly writeUs: Fact<number>;
  readonly readUs: Fact<number>;
}

/** A module with everything resolved: the table that a program is checked against. */
export interface Model {
  readonly id: string;
  readonly columns: number;
  readonly rows: number;
  readonly rowMap: Fact<readonly (readonly RowSegment[])[]>;
  readonly times: ExecutionTimes;
}
