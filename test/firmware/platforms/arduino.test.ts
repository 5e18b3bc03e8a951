import { expect, test } from 'vitest';
import { analyseFiles, rowsOf } from '../../support/analyse';
import { onPort } from './narrow-driver';
import { backpack, type Bus, driver, faultsOf, pinByPin } from './wide-driver';

const UNO: Bus = { head: '', strobe: pinByPin('digitalWrite(n + 2, x)'), pause: 'delayMicroseconds(us);' };
const sketch = (bus: Partial<Bus>, body = 'say("Hello");', afterClearUs?: number) =>
  analyseFiles({ 'a.ino': `${driver({ ...UNO, ...bus }, afterClearUs)}void setup() { start(); ${body} }\nvoid loop() {}` });

test.each([
  ['', UNO.strobe, '7'],
  ['', onPort('PORTD'), 'PD5'],
  ['#include <ESP8266WiFi.h>\nconst int pins[] = {D1, D2, D3, D4, D6, D5};', pinByPin('digitalWrite(pins[n], x)'), '14'],
  ['const int pins[] = {PA0, PA1, PB0, PB1, PB10, PB11};', pinByPin('digitalWrite(pins[n], x)'), '27'],
  ['', backpack('Wire.beginTransmission(0x27); Wire.write(b, 2); Wire.endTransmission();'), 'P2'],
  ['#include "driver/i2c.h"', backpack('i2c_master_write_to_device(I2C_NUM_0, 0x27, b, 2, 10);'), 'P2'],
])('pins and I2C: %s %s', (head, strobe, enable) => {
  const analysis = sketch({ head, strobe });
  expect([rowsOf(analysis), faultsOf(analysis)]).toEqual([['Hello', ''], []]);
  expect(analysis.run?.connection?.pins).toContainEqual({ signal: 'E', pin: enable });
});

test('a short delay is found', () => expect(faultsOf(sketch({ strobe: onPort('PORTD') }, undefined, 400))).toEqual(['busy-wait']));

test.each([
  ['', "String(isDigit('4')) + isAlpha('4') + isPunct('!') + (char)toUpperCase('q')", '101Q'],
  ['DHT dht(2, DHT11);', 'String(dht.readTemperature()) + " " + String(dht.readTemperature(true), 1)', '23.50 74.3'],
  ['DallasTemperature probes(&bus);', 'String(probes.getTempCByIndex(0), 1)', '23.5'],
  ['RTC_DS1307 rtc;', 'String(rtc.now().hour()) + ":" + rtc.now().minute()', '12:34'],
  ['', 'String(pulseIn(7, HIGH) / 58)', '20'],
  ['int count() { int n = 0; Wire.requestFrom(0x68, 3); while (Wire.available()) { Wire.read(); n++; } return n; }', 'String(count())', '3'],
  ['#include <WiFi.h>\n#if defined(ESP8266)\nchar core[] = "8266";\n#elif defined(ESP32)\nchar core[] = "32";\n#endif', 'String(core) + " " + sizeof(int)', '32 4'],
])('%s %s', (head, text, shown) => expect(rowsOf(sketch({ head }, `String text = ${text}; say(text.c_str());`))?.[0]).toBe(shown));

test('shiftOut clocks a byte out', () => {
  const start = 'digitalWrite(4, 1); digitalWrite(5, 1); digitalWrite(4, 0); digitalWrite(5, 0);';
  const octet = (value: string): string => `shiftOut(4, 5, MSBFIRST, ${value}); digitalWrite(5, 1); digitalWrite(5, 0);`;
  const analysis = sketch({ strobe: backpack(`${start} ${['0x4E', 'b[0]', 'b[1]'].map(octet).join(' ')}`) });
  expect([rowsOf(analysis)?.[0], analysis.run?.connection?.level]).toEqual(['Hello', 'i2c']);
});
