import { textOf } from '../source/files';
import type { Finding, Fix, Rule } from './rule';
import { firstOfEach } from './support/call-chain';
import { CR, LF, type SentControl, sentControls, TAB } from './support/text-faults';

const NAMES: Readonly<Record<number, string | undefined>> = { 0x07: 'a bell', 0x08: 'a backspace', [TAB]: 'a tab', [LF]: 'a line feed', 0x0c: 'a form feed', [CR]: 'a carriage return' };
const ONLY_LINE_ENDS = /^(\\[rn])+$/;

export const controlCharacter: Rule = {
  id: 'control-character',
  severity: 'warning',
  detours: ['branch', 'uncalled'],
  docs: {
    symptom: 'One or two cells of stripes or random dots follow the text, and no new line begins.',
    cause: 'The controller has no control codes. CR and LF, which `println` adds, are codes 13 and 10, and those show the glyphs in slots 5 and 2.',
    example: 'model 16x2\ninit\nprint "Hello\\n"',
    fix: 'Use `print`, leave out `\\n` and `\\r`, and set the cursor to start another row.',
  },
  check: (context) => firstOfEach(sentControls(context), ({ span }) => `${span.start} ${span.file.path}`).map(findingFor),
};

function findingFor(control: SentControl): Finding {
  const { event: { value, origin }, span, addedBy } = control;
  const what = addedBy && value === CR
    ? `${addedBy.site.name} adds CR and LF, but the controller has no control codes: they show as the glyphs in slots 5 and 2.`
    : `This sends ${NAMES[value] ?? 'a vertical tab'}, but the controller has no control codes: it shows as the glyph in slot ${value & 7}.`;
  const advice = `${addedBy?.site.name === 'println' ? 'Use print' : 'Leave it out'}, and set the cursor to move on.`;
  const sender = origin.call.site.span;
  const isApart = sender.file !== span.file || sender.end < span.start || sender.start > span.end;
  return { span, message: `${what} ${advice}`, related: isApart ? [{ span: sender, message: 'It is sent to the display here.' }] : [], fixes: fixesFor(control) };
}

function fixesFor({ span, addedBy }: SentControl): Fix[] {
  const written = textOf(span);
  if (!addedBy) {
    // In the middle of a text, taking it out would join two rows.
    const endsText = ONLY_LINE_ENDS.test(written) && span.file.text[span.end] === '"';
    return endsText ? [{ title: `Remove ${written}`, edits: [{ span, text: '' }] }] : [];
  }
  const at = written.search(/\bprintln\s*\(/);
  if (at < 0 || addedBy.values.length === 0) return [];
  return [{ title: 'Change println to print', edits: [{ span: { ...span, start: span.start + at, end: span.start + at + 'println'.length }, text: 'print' }] }];
}
