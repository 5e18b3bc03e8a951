import { isUtf8 } from 'node:buffer';
import type { SourceFile } from '../source/files';

/** Windows-1252 differs from Latin-1 only from 0x80 to 0x9F. Some Node versions decode it as Latin-1. */
const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';
const SNIFFED_BYTES = 512;

/** UTF-16 counts as UTF-8, since that is what a compiler that accepts it puts in a string. */
export function decode(bytes: Buffer): Pick<SourceFile, 'text' | 'encoding'> {
  const order = utf16Order(bytes);
  if (order) {
    const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    return { text: withoutBom((order === 'big' ? units.swap16() : units).toString('utf16le')), encoding: 'utf-8' };
  }
  const hasBom = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (hasBom || isUtf8(bytes)) return { text: withoutBom(bytes.toString('utf8')), encoding: 'utf-8' };
  const text = bytes.toString('latin1').replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252_HIGH[c.charCodeAt(0) - 0x80]);
  return { text, encoding: 'windows-1252' };
}

export function withoutBom(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** Whether `shown` is the saved text as an editor shows it that took Windows-1252 for UTF-8, as VS Code does by default. */
export function isMisread(shown: string, { text, encoding }: SourceFile): boolean {
  if (encoding !== 'windows-1252' || shown.length !== text.length) return false;
  for (let i = 0; i < text.length; i++) if (shown[i] !== text[i] && shown[i] !== '\uFFFD') return false;
  return true;
}

function utf16Order(bytes: Buffer): 'little' | 'big' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big';
  // Source is mostly ASCII, so UTF-16 with no mark has a zero in every other byte.
  const length = Math.min(bytes.length, SNIFFED_BYTES);
  const zeros = [0, 0];
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i & 1]++;
  if (zeros[1] > length / 4) return 'little';
  return zeros[0] > length / 4 ? 'big' : undefined;
}
