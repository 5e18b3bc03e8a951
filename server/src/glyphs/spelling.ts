interface Spelling {
  readonly prefix: string;
  readonly base: number;
  /** With C++'s digit separators. */
  readonly digits: string;
  readonly suffix: string;
}

const NUMERAL = /^(0[xX]|0[bB]|B|0(?=[\d'])|)(.+?)([uUlL]*)$/;
const BASES: Readonly<Record<string, number>> = { '0x': 16, '0b': 2, b: 2, '0': 8, '': 10 };

function spellingOf(numeral: string): Spelling {
  const [, prefix, digits, suffix] = NUMERAL.exec(numeral) ?? ['', '', numeral, ''];
  return { prefix, base: BASES[prefix.toLowerCase()], digits, suffix };
}

const widthOf = ({ digits }: Spelling): number => digits.replaceAll("'", '').length;

/** `value`, written as `old` is. Its neighbours settle what it does not show: the case of letters, and padding with zeros. */
export function respell(old: string, value: number, neighbours: readonly string[]): string {
  const spelling = spellingOf(old);
  const { prefix, base, digits, suffix } = spelling;
  if (base === 10) return value + suffix;
  const alike = [spelling, ...neighbours.map(spellingOf).filter((other) => other.base === base)];
  const isPadded = (other: Spelling): boolean => /^0./.test(other.digits);
  // `0x1F` may be two digits wide by choice or by need.
  const width = isPadded(spelling) || alike.some((other) => isPadded(other) && widthOf(other) === widthOf(spelling)) ? widthOf(spelling) : Math.min(...alike.map(widthOf));
  const isLowerCase = /[a-f]/.test(alike.find((other) => /[a-f]/i.test(other.digits))?.digits ?? '');
  const plain = value.toString(base).padStart(width, '0');
  const written = [...(isLowerCase ? plain : plain.toUpperCase())];
  [...digits].reverse().forEach((character, fromEnd) => {
    if (character === "'" && fromEnd < written.length) written.splice(written.length - fromEnd, 0, "'");
  });
  return prefix + written.join('') + suffix;
}

/** A script's row. */
export function spellDots(dots: number): string {
  return dots.toString(2).padStart(5, '0').replaceAll('0', '.').replaceAll('1', '#');
}
