// The routines that touch the hardware: declared for C, and written out for Arduino.
import type { CallRole } from '../../settings/types';
import type { Target } from './types';

/** Pieces of source by the name that each declares, in an order in which none uses a later one. */
export type Pieces = Readonly<Record<string, string>>;

/** What each routine is to LCD Lens, when it reads the export at the hooks. */
export const HOOK_ROLES: Readonly<Record<string, CallRole>> = {
  lcd_command: 'command',
  lcd_data: 'data',
  lcd_nibble: 'nibble',
  lcd_read: 'read',
  lcd_wait_busy: 'wait-busy',
  lcd_delay_us: 'delay-us',
  lcd_delay_ms: 'delay-ms',
  lcd_strobe: 'ignore',
  lcd_fetch: 'ignore',
};

export const HOOK_NAMES: ReadonlySet<string> = new Set(Object.keys(HOOK_ROLES));

export function hooksFor(target: Target, wires: 4 | 8, reads: boolean): Pieces {
  return target === 'c' ? declarations(wires) : arduinoDriver(wires, reads);
}

function declarations(wires: 4 | 8): Pieces {
  const byte = wires === 4 ? 'two strobes of E on DB7..DB4, high nibble first' : 'one strobe of E';
  return {
    lcd_command: `// Write a byte with RS low: ${byte}.\nvoid lcd_command(uint8_t value);`,
    lcd_data: `// Write a byte with RS high: ${byte}.\nvoid lcd_data(uint8_t value);`,
    lcd_nibble: `// Strobe E once with RS low and value (0 to 15) on DB7..DB4${wires === 8 ? '; hold DB3..DB0 low' : ''}.\nvoid lcd_nibble(uint8_t value);`,
    lcd_read: `// Read a byte with RS and R/W high: ${byte}.\nuint8_t lcd_read(void);`,
    lcd_wait_busy: `// Read with RS low and R/W high until the busy flag, DB7, is 0.${wires === 4 ? ' Each read takes two strobes.' : ''}\nvoid lcd_wait_busy(void);`,
    lcd_delay_us: '// Wait at least this many microseconds.\nvoid lcd_delay_us(uint32_t us);',
    lcd_delay_ms: '// Wait at least this many milliseconds.\nvoid lcd_delay_ms(uint32_t ms);',
  };
}

/** RS, E and DB4 to DB7 are on the pins that Arduino's own LCD examples use. */
function arduinoDriver(wires: 4 | 8, reads: boolean): Pieces {
  const eachPin = `for (uint8_t line = 0; line < ${wires}; line++)`;
  const write = (name: string, rs: string): string => `static void ${name}(uint8_t value)
{
    ${wires === 4 ? `lcd_strobe(${rs}, value >> 4);\n    lcd_strobe(${rs}, value & 0x0F);` : `lcd_strobe(${rs}, value);`}
}`;
  const controls = ['LCD_PIN_RS', ...(reads ? ['LCD_PIN_RW'] : []), 'LCD_PIN_E'];
  return {
    LCD_PIN_RS: 'static const uint8_t LCD_PIN_RS = 12;',
    LCD_PIN_RW: 'static const uint8_t LCD_PIN_RW = 10;',
    LCD_PIN_E: 'static const uint8_t LCD_PIN_E = 11;',
    LCD_PINS_DATA: `static const uint8_t LCD_PINS_DATA[${wires}] = {${wires === 8 ? '9, 8, 7, 6, ' : ''}5, 4, 3, 2}; // DB${8 - wires} to DB7`,
    set_up_pins: `static void set_up_pins(void)
{
${controls.map((pin) => `    pinMode(${pin}, OUTPUT);\n    digitalWrite(${pin}, LOW);`).join('\n')}
    ${eachPin} {
        pinMode(LCD_PINS_DATA[line], OUTPUT);
    }
}`,
    lcd_strobe: `// The display takes the data lines as E falls.
static void lcd_strobe(uint8_t rs, uint8_t levels)
{
    digitalWrite(LCD_PIN_RS, rs);
    ${eachPin} {
        digitalWrite(LCD_PINS_DATA[line], (levels >> line) & 1);
    }
    delayMicroseconds(1);
    digitalWrite(LCD_PIN_E, HIGH);
    delayMicroseconds(1);
    digitalWrite(LCD_PIN_E, LOW);
}`,
    lcd_fetch: `// Reads a byte. The pins let go of the bus before the display drives it.
static uint8_t lcd_fetch(uint8_t rs)
{
    uint8_t value = 0;
    ${eachPin} {
        pinMode(LCD_PINS_DATA[line], INPUT);
    }
    digitalWrite(LCD_PIN_RS, rs);
    digitalWrite(LCD_PIN_RW, HIGH);
${wires === 4 ? `    for (int shift = 4; shift >= 0; shift -= 4) {\n${readStrobe(eachPin, '(shift + line)').replace(/^/gm, '    ')}\n    }` : readStrobe(eachPin, 'line')}
    digitalWrite(LCD_PIN_RW, LOW);
    ${eachPin} {
        pinMode(LCD_PINS_DATA[line], OUTPUT);
    }
    return value;
}`,
    lcd_command: write('lcd_command', 'LOW'),
    lcd_data: write('lcd_data', 'HIGH'),
    lcd_nibble: `static void lcd_nibble(uint8_t value)\n{\n    lcd_strobe(LOW, ${wires === 4 ? 'value' : 'value << 4'});\n}`,
    lcd_read: 'static uint8_t lcd_read(void)\n{\n    return lcd_fetch(HIGH);\n}',
    lcd_wait_busy: 'static void lcd_wait_busy(void)\n{\n    while (lcd_fetch(LOW) & 0x80) {\n        // DB7 is the busy flag.\n    }\n}',
    lcd_delay_us: `// On AVR boards delayMicroseconds() is accurate only up to 16383.
static void lcd_delay_us(uint32_t us)
{
    if (us > 16000) {
        delay(us / 1000);
        us %= 1000;
    }
    delayMicroseconds(us);
}`,
  };
}

function readStrobe(eachPin: string, place: string): string {
  return `    delayMicroseconds(1);
    digitalWrite(LCD_PIN_E, HIGH);
    delayMicroseconds(1);
    ${eachPin} {
        value |= digitalRead(LCD_PINS_DATA[line]) << ${place};
    }
    digitalWrite(LCD_PIN_E, LOW);`;
}
