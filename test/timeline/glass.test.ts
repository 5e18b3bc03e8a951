import { expect, it } from 'vitest';
import { inferGlass } from '../../server/src/timeline/glass';
import { play } from './script';

it.each([
  [20, 4, 'cmd 0x38', '20x4'],
  [40, 4, 'cmd 0x38', undefined],
  [16, 1, 'cmd 0x30; print "twelve cells"', '16x1-linear'],
  [16, 1, 'cmd 0x38; ddram 0x40; print "right"', '16x1'],
  [16, 1, 'cmd 0x38; print "twelve cells"', undefined],
  [20, 1, 'cmd 0x30', undefined],
])('takes a declared %ix%i with %s as %s', (columns, rows, source, id) => {
  const { run } = play(source, ({ strobes }) => ({ declaredGlass: { columns, rows, span: strobes[0].origin.call.site.span } }));
  expect(inferGlass(run)).toBe(id);
});

it.each([
  ['ddram 0x40; print "second"', undefined],
  ['ddram 0x54; print "fourth"', '20x4'],
  ['ddram 0x54', undefined],
  ['ddram 0x14; print "ticker"; shift display left; shift display left', undefined],
  ['print "a row of more than twenty cells"; ddram 0x54; print "x"', undefined],
  ['ddram 0x10; print "third"; ddram 0x50; print "fourth"', '16x4'],
  ['ddram 0x10; print "12"; ddram 0x50; print "34"', undefined],
])('takes the addresses of %s as %s', (source, id) => {
  expect(inferGlass(play(`init; ${source}`).run)).toBe(id);
});
