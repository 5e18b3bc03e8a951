import { hexByte } from '../../controller/decode';
import type { Run } from '../../timeline/run';

/** Three octal digits end an escape, whatever follows. In a script, so do two hex digits. */
export function escapeIn(language: Run['language'], code: number): string {
  return language === 'script' ? `\\x${hexByte(code).slice(2)}` : `\\${code.toString(8).padStart(3, '0')}`;
}
