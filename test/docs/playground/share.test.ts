import { deflateSync, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromFragment, toFragment } from '../../../docs/playground/share.ts';
import { VERSION_1 } from './links.ts';

const { fragment, program } = VERSION_1;
const linkTo = (json) => `#v1.${deflateSync(json).toString('base64url')}`;

test('a version 1 link opens', async () => {
  expect(await fromFragment(fragment)).toEqual(program);
});

test('links are as the manual describes them', async () => {
  const [version, data] = (await toFragment(program)).split('.');
  expect([version, JSON.parse(inflateSync(Buffer.from(data, 'base64url')))]).toEqual(['#v1', program]);
  const least = await fromFragment(linkTo('{"code":"1","later":2}'));
  expect(least).toEqual({ code: '1', optimize: true, simd: true, timed: false });
});

test('any text comes back from its link', async () => {
  const code = fc.string({ unit: fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('\ud800', '\ufeff', '#')) });
  const programs = fc.record({ code, optimize: fc.boolean(), simd: fc.boolean(), timed: fc.boolean() });
  const returns = async (given) => void expect(await fromFragment(await toFragment(given))).toEqual(given);
  await fc.assert(fc.asyncProperty(programs, returns), { seed: 1, numRuns: 50 });
});

test('a link that is cut or changed anywhere is refused', async () => {
  // The last character may have bits to spare.
  for (let i = 4; i < fragment.length - 1; i++) {
    const changed = fragment.slice(0, i) + (fragment[i] === 'Q' ? 'g' : 'Q') + fragment.slice(i + 1);
    await expect(fromFragment(fragment.slice(0, i))).rejects.toThrow('damaged');
    await expect(fromFragment(changed)).rejects.toThrow('damaged');
  }
});

test.each(['#top', '#v1.%%', ...['null', '{', '{"code":1}', '{"code":"","simd":1}'].map(linkTo)])(
  '%s is refused',
  (link) => expect(fromFragment(link)).rejects.toThrow('damaged'),
);

test('another version is named', () => expect(fromFragment('#v2.abc')).rejects.toThrow('has version 2'));

test('no link is made that is too large to open', async () => {
  const code = ' '.repeat(2 ** 23);
  await expect(toFragment({ ...program, code })).rejects.toThrow('too large');
  await expect(fromFragment(linkTo(JSON.stringify({ code })))).rejects.toThrow('too large');
});
