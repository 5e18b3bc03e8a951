/** The ids that `rules` and `// lcd: ignore` accept. */
export const RULE_IDS = [
  'syntax', 'unknown-model', 'expect', 'limit',
  'busy-wait', 'ddram-address', 'line-mode', 'off-screen', 'row-overflow',
  'bus-width', 'fixed-bits', 'power-on-wait', 'init-sequence', 'bus-timing', 'slow-module', 'font-mode',
  'not-initialised', 'display-off', 'cgram-mode', 'glyph-slot', 'glyph-undefined', 'glyph-data',
  'charset', 'control-character', 'string-escape', 'row-offset', 'stale-text', 'flicker', 'invalid-read',
] as const;
