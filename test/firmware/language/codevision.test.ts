import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../../support/analyse';

test("CodeVision's handlers name their vector in brackets", () => {
  const handler = 'int n;\ninterrupt [TIM0_OVF] void beat(void) { n++; }';
  const analysis = analyseFiles({ 'a.c': `#include <mega16.h>\n#include <alcd.h>\n${handler}\nvoid main(void) { lcd_init(16); while (1) if (n == 3) { lcd_putsf("due"); n++; } }` });
  expect(rowsOf(analysis)?.[0]).toBe('due');
});
