import { expect, it } from 'vitest';
import { Memo } from '../../server/src/source/memo';

it('keeps each memo’s value for each key, and none for a copy of the key', () => {
  const [lengths, words] = [new Memo<object, number | undefined>(), new Memo<object, string>()];
  const key = { text: 'a b' };
  lengths.set(key, undefined);
  words.set(key, 'a');
  expect([lengths.has(key), lengths.get(key), words.get(key)]).toEqual([true, undefined, 'a']);
  expect([words.has({ ...key }), words.get({ ...key })]).toEqual([false, undefined]);
  expect(key).toStrictEqual({ text: 'a b' });
});
