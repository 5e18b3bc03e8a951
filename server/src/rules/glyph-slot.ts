import { hexByte } from '../controller/decode';
import type { Finding, Rule } from './rule';
import { problemsOf } from './support/problems';
import { GLYPH_ROWS, type Misplaced, misplacedGlyphs, type Upload, uploadsOf } from './support/uploads';

const CGRAM_BYTES = 64;
const ADVICE = 'Use a slot from 0 to 7, and redefine one when more glyphs are needed.';

export const glyphSlot: Rule = {
  id: 'glyph-slot',
  severity: 'warning',
  detours: ['branch', 'uncalled'],
  docs: {
    symptom: 'A ninth glyph replaces the first, or its rows turn up on the screen as noise.',
    cause: 'CGRAM has 64 bytes: eight glyphs, in slots 0 to 7. Libraries keep the low three bits of the slot; a driver that adds it to 0x40 sends a DDRAM address.',
    example: 'model 16x2\ninit\nglyph bar slot 8 {\n  #....\n  #....\n  #....\n  #....\n  #....\n  #....\n  #....\n  #....\n}',
    fix: 'Count slots from 0, and keep to eight glyphs on the screen at a time.',
  },
  check: (context) => [...problemsOf(context, 'glyph-slot'), ...misplacedGlyphs(context).map(misplacedFinding), ...uploadsOf(context).flatMap(overrunFinding)],
};

function misplacedFinding({ address, slot }: Misplaced): Finding {
  const effect = address.instruction === 'set-cgram'
    ? `it overwrites slot ${(address.value >> 3) & 7}`
    : `its address comes out as ${hexByte(address.value)}, a Set DDRAM Address, and the rows go to the screen`;
  return { span: address.origin.call.site.span, message: `CGRAM has slots 0 to 7; this glyph is given slot ${slot}, so ${effect}. ${ADVICE}` };
}

/** A whole glyph past the end of CGRAM. Blank rows there are only a generous loop that wipes it. */
function overrunFinding({ address, rows }: Upload): Finding[] {
  const beyond = rows.slice(CGRAM_BYTES - (address.value & 0x3f));
  if (beyond.length < GLYPH_ROWS || !rows[0].registers.increment || address.origin.assumed || beyond.every(({ value }) => value === 0)) return [];
  return [{ span: beyond[0].origin.call.site.span, message: `CGRAM ends after slot 7; ${beyond.length} more rows are sent, and they overwrite slot 0. ${ADVICE}` }];
}
