import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../../support/analyse';

test.each([
  'rt_thread_create("t", show, "ran", 512, 5, 10)',
  'rt_thread_init(&block, "t", show, "ran", 0, 512, 5, 10)',
  'OSTaskCreate(show, "ran", 0, 5)',
  'pthread_create(&block, 0, show, "ran")',
])('a thread started by %s runs', (start) => {
  const text = `int block; void show(void *text) { lcd_puts((char *)text); for (;;); }\nint main(void) { lcd_init(); ${start}; }`;
  expect(rowsOf(analyseFiles({ 'main.c': text }))?.[0]).toBe('ran');
});
