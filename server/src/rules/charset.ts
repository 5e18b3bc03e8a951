import { ROMS } from '../models/roms';
import type { Rule } from './rule';

export const charset: Rule = {
  id: 'charset',
  severity: 'warning',
  docs: {
    symptom: 'A question mark stands where another character was meant.',
    cause: 'The module’s character ROM has no such character.',
    example: 'model 16x2\ninit\nprint "5 €"',
    fix: 'Draw it as a glyph, use another character, or set `rom` if the module has a different ROM.',
  },
  check({ run, model }) {
    const { value: id, basis } = model.rom;
    const rom = `ROM ${id}${basis === 'inferred' || basis === 'assumed' ? ` (${basis} for ${model.id})` : ''}`;
    return (run.missingCharacters ?? []).map(({ character, span }) => {
      const others = Object.values(ROMS).filter((other) => other.codesOf(character));
      const elsewhere = others.length > 0 ? ` ROM ${others.map((other) => other.id).join(' or ')} has it.` : '';
      return { span, message: `${rom} has no ${describe(character)}, so "?" is sent. Draw it as a glyph, or use another character.${elsewhere}` };
    });
  },
};

/** The code point tells look-alikes and invisible characters apart. */
function describe(character: string): string {
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  if (character === '\t') return `tab (${code})`;
  if ('“”„‘’'.includes(character)) return `curly quote ${character} (${code})`;
  return /^[\p{C}\p{Z}]/u.test(character) ? `character ${code}` : `"${character}" (${code})`;
}
