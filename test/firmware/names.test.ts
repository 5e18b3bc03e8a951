import { describe, expect, test } from 'vitest';
import { roleOf } from '../../server/src/firmware/names/roles';
import { analyseFiles, placesOf, rowsOf } from '../support/analyse';

const run = (body: string, before = '') => analyseFiles({ 'a.c': `${before}\nint main(void) {\n${body}\n}` });

describe('usual spellings', () => {
  test.each([
    ['command', 'LCD_CMD lcd_command LcdWriteCom lcd_send_cmd HD44780_SendInstruction lcdcmd'],
    ['data', 'LCD_DATA lcd_putc Lcd_Write_Char lcd_send_data'],
    ['text', 'lcd_string lcd_puts LCD_Print lcd_write_string lcd_printf'],
    ['wait-busy', 'LCD_WAIT_BUSY lcd_ready lcd_check_busy'],
    ['delay-ms', 'delay_ms LCD_DELAY_MS DelayMs msdelay waitMillisecond delay_msecs'],
    ['delay-us', 'delay_us LCD_DELAY_US udelay waitMicrosecond delay_microsec'],
    [undefined, 'send_command write_data lcd_backlight delay uart_puts'],
  ])('%s', (role, names) => {
    expect(names.split(' ').map((name) => roleOf(name, { calls: {} }))).toEqual(names.split(' ').map(() => role));
  });
});

describe('a driver that is not seen', () => {
  test('starts and clears by itself', () => {
    const analysis = run('lcd_init(); lcd_puts("old"); lcd_clear(); lcd_printf("n=%d", 4);');
    expect(rowsOf(analysis)?.[0]).toBe('n=4');
    expect(placesOf(analysis)).toEqual([]);
  });

  test('is assumed to follow the pace, which makes a missing wait a warning', () => {
    const body = 'lcd_init(); lcd_cmd(1); lcd_puts("a");';
    expect(run(body).diagnostics).toMatchObject([{ rule: 'busy-wait', severity: 'warning' }]);
    expect(run(body, '// lcd: pace busy').diagnostics).toEqual([]);
  });

  test('has text marked as assumed after a cursor call whose way of counting is a guess', () => {
    const analysis = run('lcd_init(); lcd_set_cursor(3, 1); lcd_puts("a");', 'void lcd_set_cursor(int column, int row);');
    expect(rowsOf(analysis)).toEqual(['', '   a']);
    expect(analysis.timeline?.events.at(-1)?.origin.assumed).toBe(true);
    expect(analysis.run?.notes[0].message).toContain('(column, row)');
  });

  test('is not taken for ours when its instructions are a graphic controller’s', () => {
    const analysis = run('lcd_cmd(0x21); lcd_cmd(0xB1); lcd_cmd(0x04); lcd_cmd(0x13); lcd_cmd(0x20); lcd_cmd(0x0C);');
    expect(analysis.run?.connection).toBeUndefined();
    expect(analysis.diagnostics).toEqual([]);
  });
});

test('a macro known by name evaluates its argument once, and its body counts for its waits', () => {
  const macros = (us: number) => `// lcd: clockHz 100000000\n#define LCD_CMD(x) do { BUS = (x); delay_us(${us}); } while (0)\n#define LCD_DATA(x) do { BUS = (x); delay_us(60); } while (0)`;
  const body = 'char *s = "ab"; delay_ms(50); LCD_CMD(0x38); LCD_CMD(0x0C); LCD_CMD(1); while (*s) LCD_DATA(*s++);';
  expect(rowsOf(run(body, macros(2000)))?.[0]).toBe('ab');
  expect(run(body, macros(100)).diagnostics).toMatchObject([{ rule: 'busy-wait', severity: 'error' }]);
});

test.each(['LCD_GoToLineTwo', 'lcd_line2', 'Lcd_Second_Row'])('%s goes to the row in its name', (name) => {
  expect(rowsOf(run(`lcd_init(); lcd_string("up"); ${name}(); lcd_string("down");`))).toEqual(['up', 'down']);
});
