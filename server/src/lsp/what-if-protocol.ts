// The requests behind the preview's "What if" and "Inside the chip". They are part of protocol.ts, and hold no logic.
import { type Range, RequestType, type TextEdit } from 'vscode-languageserver-protocol';
import type { WhatIf } from '../analysis/types';
import type { RomId } from '../models/types';
import type { DocumentParams, ModelSummary, Spot } from './protocol';

export interface InputSummary {
  /** Its key under `inputs` in lcdlens.json. */
  readonly name: string;
  readonly value: number;
  readonly source: 'sample' | 'lcdlens.json' | 'what-if';
  /** Where it is first read. Left out for a changed input that this run does not read. */
  readonly read?: Spot;
}

/** What can be tried on a program, and what is being tried. */
export interface WhatIfSummary {
  readonly inForce: WhatIf;
  readonly inputs: readonly InputSummary[];
  readonly models: readonly ModelSummary[];
  readonly controllers: readonly string[];
  readonly roms: readonly string[];
}

/** Null takes one value back to what the files say. What is left out stays as it is. */
export interface WhatIfChange {
  /** Takes everything back first. */
  readonly reset?: boolean;
  readonly model?: string | null;
  readonly controller?: string | null;
  readonly rom?: string | null;
  readonly inputs?: Readonly<Record<string, number | null>>;
}

export interface WhatIfParams extends DocumentParams {
  readonly change: WhatIfChange;
}

/** Changes the run of a file's whole program, for diagnostics, hovers and the preview alike. No file is touched. */
export const WhatIfRequest = new RequestType<WhatIfParams, null, void>('lcdLens/whatIf');

export interface SettingsEditParams extends DocumentParams {
  /** The inputs of the what-if in force, or the wiring that was inferred. */
  readonly part: 'inputs' | 'wiring';
}

export type SettingsEdit =
  | {
      readonly kind: 'edit';
      /** The lcdlens.json that applies, or the place for a new one. */
      readonly uri: string;
      readonly isNew: boolean;
      readonly edit: TextEdit;
      /** Ends the part of the what-if that the edit makes needless. */
      readonly afterwards: WhatIfChange;
    }
  | { readonly kind: 'refused'; readonly reason: string };

/** The server changes nothing itself. */
export const SettingsEditRequest = new RequestType<SettingsEditParams, SettingsEdit, void>('lcdLens/settingsEdit');

export interface InsertCodeParams extends DocumentParams {
  readonly selections: readonly Range[];
  readonly code: number;
  /** That of the chart on show, which may be another file's. */
  readonly rom: RomId;
}

/** An edit for each selection that can hold the character code. */
export const InsertCodeRequest = new RequestType<InsertCodeParams, TextEdit[], void>('lcdLens/insertCode');
