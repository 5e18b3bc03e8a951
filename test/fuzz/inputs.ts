import fs from 'node:fs';
import path from 'node:path';

export interface Input {
  /** The fixture's file name, whose extension chooses the language. */
  readonly name: string;
  readonly text: string;
}

/** A whole number from 0 to just under `bound`. */
type Random = (bound: number) => number;

const FOLDERS = ['test/cases', 'test/firmware/language/programs', 'examples'];
const PIECE = /\w+|\s+|[^]/g;
const NUMBERS = ['0', '1', '-1', '7', '8', '64', '255', '256', '0x80', '0xFFFF', '2147483648', '1e308', '0.5', '08', '0x', '18446744073709551616'];
const FRAGMENTS = [
  ...'( ) { } [ ] ; , . -> :: * & ? : = < > << / % " \' \\ # ## /* */ // ... \0 \r é “ \u00A0 😀 \uD83D'.split(' '),
  ...'struct union class enum typedef template static const void sizeof return goto case break new this operator auto String'.split(' '),
  ...['\n#define ', '\n#if ', '\n#else\n', '\n#endif\n', '\n#include ', '\n#pragma ', '\n#asm\n', '__VA_ARGS__', 'defined', '\n// lcd: '],
  ...['\nrepeat ', '\ndef ', '\nglyph ', '\nload ', '\nwait ', '\nexpect ', '\nbus 4\n', '\npace ', '\nnibble ', '\nread\n', '\\x', '\\u'],
];

export function readFixtures(): Input[] {
  return FOLDERS.flatMap((folder) =>
    fs
      .readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.(lcd|c|cpp|ino)$/.test(name))
      .sort()
      .map((name) => ({ name: path.basename(name), text: fs.readFileSync(path.join(folder, name), 'utf8') })),
  );
}

/** The same seed and fixtures give the same input, so a failure can be run again by its number. */
export function mutated(fixtures: readonly Input[], seed: number): Input {
  const random = randomFrom(seed);
  const { name, text } = pick(fixtures, random);
  const donor = pick(fixtures.filter((other) => other.name.endsWith('.lcd') === name.endsWith('.lcd')), random);
  const pieces = piecesOf(text);
  for (let count = 1 + random(4); count > 0; count--) mutate(pieces, piecesOf(donor.text), random);
  return { name, text: pieces.join('') };
}

function mutate(pieces: string[], donor: readonly string[], random: Random): void {
  const at = random(pieces.length);
  const stretchOf = (source: readonly string[]): string[] => source.slice(random(source.length)).slice(0, 1 + random(20));
  const replaceNext = (pattern: RegExp, choices: readonly string[]): void => {
    const index = pieces.findIndex((piece, place) => place >= at && pattern.test(piece));
    if (index >= 0) pieces[index] = pick(choices, random);
  };
  const mutations: readonly (() => unknown)[] = [
    () => pieces.splice(at, 1),
    () => pieces.splice(at, 1 + random(20)),
    () => pieces.splice(at, random(2), pick(FRAGMENTS, random)),
    () => pieces.splice(at, 0, ...stretchOf(pieces)),
    () => pieces.splice(at, 0, ...stretchOf(donor)),
    () => pieces.splice(at, 0, pieces.slice(at, at + 1 + random(3)).join('').repeat(random(300))),
    () => pieces.splice(at),
    // These mostly leave the text well formed, so that it gets as far as being run.
    () => replaceNext(/^\d/, NUMBERS),
    () => replaceNext(/^[a-z_]/i, pieces.filter((piece) => /^[a-z_]/i.test(piece))),
    () => replaceNext(/^[-+*/%&|^<>]$/, [...'-+*/%&|^<>']),
  ];
  pick(mutations, random)();
}

function piecesOf(text: string): string[] {
  return text.match(PIECE) ?? [];
}

function pick<T>(items: readonly T[], random: Random): T {
  return items[random(items.length)];
}

/** A counter through an integer hash, so that neighbouring seeds share nothing. */
function randomFrom(seed: number): Random {
  let state = Math.imul(seed, 0x2545f491);
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return Math.floor((((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32) * bound);
  };
}
