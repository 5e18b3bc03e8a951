import type { Library } from '../interpret/native';

/** A display library whose source need not be in the project. */
export interface KnownLibrary extends Library {
  readonly name: string;
  /** Identifiers that show that a program uses it. */
  readonly evidence: RegExp;
  /** Its headers, by their path in lower case. */
  readonly headers?: RegExp;
}
