export interface Snippet {
  readonly label: string;
  readonly detail: string;
  /** The lines, with tab stops. The editor turns a tab into its own indentation. */
  readonly lines: readonly string[];
  readonly topLevelOnly?: boolean;
}

export const SNIPPETS: readonly Snippet[] = [
  {
    label: 'new script',
    detail: 'A model, a start and a line of text',
    lines: ['model ${1:16x2}', 'init', 'print "${2:Hello}"'],
    topLevelOnly: true,
  },
  {
    label: 'glyph block',
    detail: 'Eight blank rows to draw in',
    lines: ['glyph ${1:name} {', ...Array.from({ length: 8 }, (_, row) => `\t\${${row + 2}:.....}`), '}'],
    topLevelOnly: true,
  },
  { label: 'def block', detail: 'A procedure', lines: ['def ${1:name}(${2:row}) {', '\t$0', '}'], topLevelOnly: true },
  { label: 'repeat block', detail: 'A loop', lines: ['repeat ${1:4} {', '\t$0', '}'] },
  { label: 'print at', detail: 'Text at a row and column', lines: ['goto ${1:0}, ${2:0}', 'print "${3:text}"'] },
  { label: 'clear and wait', detail: 'Clear Display, then a poll of the busy flag', lines: ['clear', 'wait busy'] },
  {
    label: 'scroll',
    detail: 'Shift the display a cell at a time',
    lines: ['repeat ${1:16} {', '\tshift display ${2|left,right|}', '\twait ${3:300}ms', '}'],
  },
  {
    label: 'start on four wires',
    detail: 'What init does, step by step',
    lines: [
      'bus 4',
      'wait 50ms',
      'nibble 0x3',
      'wait 5ms',
      'nibble 0x3',
      'wait 150us',
      'nibble 0x3',
      'nibble 0x2',
      'function bits=4 lines=${1:2}',
      'display on',
      'clear',
      'wait busy',
      'entry increment',
    ],
    topLevelOnly: true,
  },
];
