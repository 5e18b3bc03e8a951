import type { Span } from '../source/files';

export type Severity = 'error' | 'warning' | 'info' | 'hint';

/** What a driver does after every byte: a keyword, or a delay in microseconds. */
export type Pace = 'short' | 'busy' | 'none' | number;

/** What a call does, for `calls` in the settings. */
export const CALL_ROLES = [
  'command', 'data', 'text', 'nibble', 'read', 'init', 'clear', 'home', 'goto-row-column', 'goto-column-row',
  'wait-busy', 'delay-ms', 'delay-us', 'ignore',
] as const;
export type CallRole = (typeof CALL_ROLES)[number];

/** Pins are named as the preview shows them: "PB0", "12", or "P0" to "P7" of an expander. */
export interface WiringSetting {
  readonly rs: string;
  readonly rw?: string;
  readonly e: string;
  /** DB4 to DB7, or DB0 to DB7. */
  readonly data: readonly string[];
  /** The 7-bit address of the expander that the pins belong to. */
  readonly i2c?: number;
}

/** The merged settings that steer a run of firmware. Paths are absolute. */
export interface FirmwareSettings {
  readonly pace: Pace;
  /** The data wires of a driver that is known only by name. Unstated, they always suit the DL bit. */
  readonly bus?: 4 | 8;
  readonly clockHz?: number;
  readonly entry?: string;
  readonly defines: Readonly<Record<string, string>>;
  readonly include: readonly string[];
  readonly wiring?: WiringSetting;
  readonly calls: Readonly<Record<string, CallRole>>;
  readonly inputs: Readonly<Record<string, number>>;
}

/** A comment such as `// lcd: model 20x4`. The span covers what follows "lcd:", trimmed. */
export interface Directive {
  readonly span: Span;
}
