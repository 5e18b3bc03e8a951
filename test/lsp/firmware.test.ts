import { describe, expect, it } from 'vitest';
import { startEditor } from './editor';

const MAIN = `#include "lcd.h"
int main(void) {
  delay_ms(50);
  start();
  LCD_CMD(0x80 | SECOND_ROW);
  LCD_DATA('A');
}
`;
const header = (row: string, wait: string) => `#define SECOND_ROW ${row}
static void start(void) {
  LCD_CMD(0x38);
  LCD_CMD(0x0C);
  LCD_CMD(0x01);
  ${wait}
}
`;

describe('diagnostics of firmware', () => {
  it('follow a header, on the disk and as typed', async () => {
    const editor = await startEditor({ files: { 'main.c': MAIN, 'lcd.h': header('0x40', 'delay_ms(3);') } });
    await editor.open('main.c');
    await editor.until('main.c', (rules) => expect(rules).toEqual([]));
    await editor.saveOutside('lcd.h', header('0x30', 'delay_ms(3);'));
    await editor.until('main.c', (rules) => expect(rules).toEqual(['ddram-address']));
    await editor.open('lcd.h', header('0x40', 'delay_ms(3);'));
    await editor.until('main.c', (rules) => expect(rules).toEqual([]));
  });

  it('stand in a driver that is not open, and leave it with the fault', async () => {
    const editor = await startEditor({ files: { 'main.c': MAIN, 'lcd.h': header('0x40', '') } });
    await editor.open('main.c');
    const { version, diagnostics } = await editor.until('lcd.h', (rules) => expect(rules).toEqual(['busy-wait']));
    expect([version, diagnostics[0].range.start.line]).toEqual([undefined, 4]);
    await editor.replace('main.c', 'start();', 'start(); delay_ms(3);');
    await editor.until('lcd.h', (rules) => expect(rules).toEqual([]));
  });

  it('are given in an untitled C file', async () => {
    const editor = await startEditor();
    await editor.open('untitled:Untitled-1', MAIN.replace('#include "lcd.h"', header('0x30', 'delay_ms(3);')), 'c');
    await editor.until('untitled:Untitled-1', (rules) => expect(rules).toEqual(['ddram-address']));
  });
});
