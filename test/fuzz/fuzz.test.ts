import { expect, it } from 'vitest';
import { faultIn } from './exercise';
import { mutated, readFixtures } from './inputs';

const BATCH = 100;
const fixtures = readFixtures();

it.each([0, 100, 200, 300, 400])('survives the mutated fixtures from seed %i', (first) => {
  for (let seed = first; seed < first + BATCH; seed++) {
    expect(faultIn(mutated(fixtures, seed)), `npm run fuzz -- 1 ${seed}`).toBeUndefined();
  }
});

it('makes inputs that differ from the fixtures and from each other', () => {
  const texts = new Set(Array.from({ length: BATCH }, (_, seed) => mutated(fixtures, seed).text));
  for (const { text } of fixtures) texts.delete(text);
  expect(texts.size).toBeGreaterThan(BATCH * 0.8);
});
