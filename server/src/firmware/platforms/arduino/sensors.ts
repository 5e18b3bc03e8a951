import { input, named, type Native, type Natives } from '../../interpret/native';

const [CELSIUS, FAHRENHEIT] = [23.5, 74.3];

/** Methods of any class that is not seen, given with spaces between. */
const methods = (names: string, native: Native): Natives => named(names.replace(/\S+/g, '*.$&'), native);

const temperature: Native = {
  returns: 'float',
  run: (values, machine, site, self) => input(values[0] ? FAHRENHEIT : CELSIUS).run(values, machine, site, self),
};

/** Text that comes from outside: empty, and marked as assumed. */
const text: Native = {
  returns: '__String',
  run: (_, machine, site) => (machine.board.clock.waitOpen(), machine.board.unknown(`The text from ${site.name}() is not known, and is taken as empty.`), machine.handleOf('')),
};

/**
 * What the usual sensor, clock and keypad libraries return. The type matters most, as it decides how a value
 * prints; the samples are plausible so that the screen looks as it will in use.
 */
export const SENSORS: Natives = {
  '*.readTemperature': temperature,
  ...methods('getTemperature getTemp getTempC getTempCByIndex readCelsius readTempC readObjectTempC readAmbientTempC computeHeatIndex toDegC', input(CELSIUS, 'float')),
  ...methods('getTempF getTempFByIndex readFahrenheit readTempF readObjectTempF readAmbientTempF toDegF', input(FAHRENHEIT, 'float')),
  ...methods('readHumidity getHumidity readFloatHumidity toPercent', input(45, 'float')),
  ...methods('readPressure readFloatPressure', input(101_325, 'float')),
  ...methods('readAltitude readLightLevel get_units getPPM', input(120, 'float')),
  ...methods('getBusVoltage_V', input(5, 'float')),
  ...methods('getCurrent_mA getPower_mW', input(100, 'float')),
  ...methods('ping_cm', input(25, 'unsigned long')),
  '*.year': input(2026, 'uint16_t'),
  '*.month': input(6, 'uint8_t'),
  '*.day': input(15, 'uint8_t'),
  '*.dayOfTheWeek': input(1, 'uint8_t'),
  ...methods('hour getHours', input(12, 'uint8_t')),
  ...methods('minute getMinutes', input(34, 'uint8_t')),
  ...methods('second getSeconds', input(56, 'uint8_t')),
  '*.getKey': input(0, 'char'),
  ...methods('readString readStringUntil getFormattedTime', text),
};
