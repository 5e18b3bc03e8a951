const SLOTS = 8192;
const LONGEST = 40;

const recent = new Array<string>(SLOTS).fill('');

/** `text.slice(start, end)`, but as the same string as last time, so that maps need not hash it again. */
export function wordAt(text: string, start: number, end: number): string {
  if (end - start === 1) return text[start];
  if (end - start > LONGEST) return copyOf(text, start, end);
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  const slot = hash & (SLOTS - 1);
  const known = recent[slot];
  let isSame = known.length === end - start;
  for (let at = 0; isSame && at < known.length; at++) isSame = known.charCodeAt(at) === text.charCodeAt(start + at);
  return isSame ? known : (recent[slot] = copyOf(text, start, end));
}

/** V8 makes a long slice a view of the whole text, which a token that outlives many edits must not keep alive. */
function copyOf(text: string, start: number, end: number): string {
  return ` ${text.slice(start, end)}`.slice(1);
}
