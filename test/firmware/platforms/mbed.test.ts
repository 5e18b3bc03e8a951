import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../../support/analyse';
import { backpack, type Bus, driver, faultsOf } from './wide-driver';

const MBED: Bus = {
  head: '#include "mbed.h"\nDigitalOut mode(PA_9), clock(D7, 0);\nBusOut lines(PB_5, PB_4, p21, PTC3);',
  strobe: 'mode = rs; lines = v; clock.write(1); pause(1); clock = !clock;',
  pause: 'wait_us(us);',
};

function shown(bus: Bus, rest = 'int main() { start(); say("Hello"); }', afterClearUs?: number): unknown[] {
  const analysis = analyseFiles({ 'main.cpp': driver(bus, afterClearUs) + rest });
  return [rowsOf(analysis)?.[0], analysis.run?.connection?.pins.find(({ signal }) => signal === 'E')?.pin, ...faultsOf(analysis)];
}

test('pins and a bus', () => expect(shown(MBED)).toEqual(['Hello', 'D7']));
test('a wait in seconds', () => expect(shown({ ...MBED, pause: 'wait(us / 1e6f);' })).toEqual(['Hello', 'D7']));
test.each(['ThisThread::sleep_for(2ms);', 'ThisThread::sleep_for(std::chrono::milliseconds(2));', 'ThisThread::sleep_for(2);'])('a sleep: %s', (sleep) => {
  const analysis = analyseFiles({ 'main.cpp': `${driver(MBED, 1)}int main() { start(); ${sleep} say("Hello"); }` });
  expect([rowsOf(analysis)?.[0], faultsOf(analysis), analysis.run?.notes]).toEqual(['Hello', [], []]);
  expect(analysis.run?.endedAt.likelyUs).toBeLessThan(75_000);
});
test('a wait that is too short', () => expect(shown(MBED, undefined, 400)).toContain('busy-wait'));

test.each(['bus.write(0x4E, (char *)b, 2);', 'bus.start(); bus.write(0x4E); bus.write(b[0]); bus.write(b[1]); bus.stop();'])('I2C: %s', (send) => {
  expect(shown({ ...MBED, head: '#include "mbed.h"\nI2C bus(D14, D15);', strobe: backpack(send) })).toEqual(['Hello', 'P2']);
});

test('a Stream writes through _putc, and inputs convert to numbers', () => {
  const rest = `class Panel : public Stream { virtual int _putc(int c) { put(1, c); return c; } };
Panel panel; AnalogIn knob(A0); DigitalIn key(p8, PullUp);
int main() { start(); float volts = knob * 3; panel.printf("%.1f", volts); panel.putc(key ? '+' : '-'); panel.puts("V"); }`;
  expect(shown(MBED, rest)).toEqual(['1.5+V', 'D7']);
});
