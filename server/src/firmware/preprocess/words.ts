const SLOTS = 8192;
/** V8 makes a longer slice a view of the whole text, which must not be kept alive from here. */
const LONGEST = 12;

const recent = new Array<string>(SLOTS).fill('');

/** `text.slice(start, end)`, but as the same string as last time, so that maps need not hash it again. */
export function wordAt(text: string, start: number, end: number): string {
  if (end - start === 1 || end - start > LONGEST) return text.slice(start, end);
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  const slot = hash & (SLOTS - 1);
  const known = recent[slot];
  let isSame = known.length === end - start;
  for (let at = 0; isSame && at < known.length; at++) isSame = known.charCodeAt(at) === text.charCodeAt(start + at);
  return isSame ? known : (recent[slot] = text.slice(start, end));
}
