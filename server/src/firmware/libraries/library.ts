import type { Library } from '../interpret/native';
import type { Platform } from '../platforms/platform';
import type { Signs } from '../platforms/signs';

/** A display library whose source need not be in the project. */
export interface KnownLibrary extends Library {
  readonly name: string;
  /** Identifiers that show that a program uses it. */
  readonly evidence: RegExp;
  /** Its headers, by their path in lower case. */
  readonly headers?: RegExp;
  /** For a library whose names are common: its tables for this program, or undefined if the names mean something else here. */
  configure?(signs: Signs, platform: Platform): KnownLibrary | undefined;
}
