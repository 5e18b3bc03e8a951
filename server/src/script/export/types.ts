import type { Model } from '../../models/types';
import type { Settings } from '../../settings/layer';

export const TARGETS = ['c', 'arduino'] as const;
export type Target = (typeof TARGETS)[number];

export interface ExportOptions {
  readonly target: Target;
  readonly model: Model;
  readonly settings: Settings;
  /** Has LCD Lens read a sketch at its bus routines, as it does C, and not at its pins. */
  readonly atHooks?: boolean;
  /** Has LCD Lens count no time for the code, as in a script. */
  readonly isInstant?: boolean;
  /** Further names that a procedure must not have. */
  readonly isTakenCall?: (name: string) => boolean;
}
