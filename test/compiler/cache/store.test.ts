import fs, {
  chmodSync,
  readdirSync,
  renameSync,
  statSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { decodeEntry, encodeEntry } from '../../../compiler/cache/entry.ts';
import { cacheFolder, GROUP_BYTES, GROUP_FILES } from '../../../compiler/cache/folder.ts';
import { readEntry, writeEntry } from '../../../compiler/cache/store.ts';
import { Project } from '../../support/project.ts';

let folder: string;

beforeEach(() => {
  folder = new Project().path('deep/cache');
  vi.stubEnv('BQN2JS_CACHE', folder);
  vi.stubGlobal('BQN2JS_BUILD', 'one');
});

afterEach(() => {
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

const write = (key: string, text = 'code') => writeEntry([key], [Buffer.from(text)]);
const read = (key: string) => readEntry([key])?.join();
const files = () => readdirSync(folder).map((name) => join(folder, name));
const failing = (code: string) => Object.assign(new Error(code), { code });

test('an entry is found by its whole key, and only by the build that wrote it', () => {
  writeEntry(['a', 'b'], [Buffer.from('x'), Buffer.from(''), Buffer.from('é')]);
  expect(readEntry(['a', 'b'])?.map(String)).toEqual(['x', '', 'é']);
  expect([readEntry(['ab']), readEntry(['a', 'c'])]).toEqual([undefined, undefined]);
  vi.stubGlobal('BQN2JS_BUILD', 'two');
  expect(readEntry(['a', 'b'])).toBeUndefined();
});

test("an entry that has another key's name is a miss", () => {
  write('a');
  const [first] = files();
  write('b');
  renameSync(
    files().find((path) => path !== first),
    first,
  );
  expect(read('a')).toBeUndefined();
});

test('any change to a byte, and any cut, is seen', () => {
  const parts = fc.array(fc.uint8Array(), { minLength: 1 });
  const property = fc.property(parts, fc.nat(), fc.integer({ min: 1, max: 255 }), (given, place, bits) => {
    const bytes = encodeEntry(given);
    expect(decodeEntry(bytes)).toEqual(given.map((part) => Buffer.from(part)));
    const at = place % bytes.length;
    expect(decodeEntry(bytes.subarray(0, at))).toBeUndefined();
    bytes[at] ^= bits;
    expect(decodeEntry(bytes)).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

describe('the folder', () => {
  test.runIf(process.platform === 'linux').each([
    ['/chosen', '/shared', '/chosen'],
    ['', '/shared', undefined],
    [undefined, '/shared', '/shared/bqn2js'],
    [undefined, 'relative', '/home/user/.cache/bqn2js'],
    [undefined, undefined, '/home/user/.cache/bqn2js'],
  ])('with BQN2JS_CACHE=%j and XDG_CACHE_HOME=%j is %j', (chosen, shared, expected) => {
    vi.stubEnv('BQN2JS_CACHE', chosen).stubEnv('XDG_CACHE_HOME', shared).stubEnv('HOME', '/home/user');
    expect(cacheFolder()).toBe(expected);
  });

  test.each([
    ['full', 'writeSync', 'ENOSPC'],
    ['read-only', 'openSync', 'EROFS'],
    ['in use', 'renameSync', 'EPERM'],
  ])('when %s keeps its old entry, and gains no file', (_, call, code) => {
    write('a', 'old');
    const refusal = vi.spyOn(fs, call).mockImplementation(() => {
      throw failing(code);
    });
    write('a', 'new');
    expect(refusal).toHaveBeenCalled();
    refusal.mockRestore();
    expect([read('a'), files().length]).toEqual(['old', 1]);
  });
});

describe.runIf(process.geteuid)('privacy', () => {
  test('only the user can read the folder or an entry', () => {
    write('a');
    expect([folder, ...files()].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
  });

  test('an entry that others could write, or a link to one, is a miss', () => {
    write('a');
    const [path] = files();
    chmodSync(path, 0o660);
    expect(read('a')).toBeUndefined();
    chmodSync(path, 0o600);
    expect(read('a')).toBe('code');
    renameSync(path, `${path}-moved`);
    symlinkSync(`${path}-moved`, path);
    expect(read('a')).toBeUndefined();
  });

  test("another user's entry is a miss", () => {
    write('a');
    vi.spyOn(process, 'geteuid').mockReturnValue(statSync(files()[0]).uid + 1);
    expect(read('a')).toBeUndefined();
  });
});

describe('size', () => {
  /** Files of the group that `path` is in, each a day older than the last. */
  function neighbours(path: string, sizes: number[]): string[] {
    return sizes.map((size, i) => {
      const other = join(folder, `${path[folder.length + 1]}${String(i).padStart(15, '0')}.bqn2js`);
      writeFileSync(other, '');
      truncateSync(other, size);
      const time = Date.now() / 1000 - (i + 1) * 86_400;
      utimesSync(other, time, time);
      return other;
    });
  }

  test.each([
    ['files', new Array(GROUP_FILES + 5).fill(1), GROUP_FILES - 1],
    ['bytes', new Array(4).fill(GROUP_BYTES / 3), 2],
  ])('past the limit on %s, the oldest go', (_, sizes, kept) => {
    write('a');
    const [path] = files();
    const others = neighbours(path, sizes.map(Math.floor));
    write('a');
    expect(files().sort()).toEqual([path, ...others.slice(0, kept)].sort());
  });

  test('a temporary file that was left behind goes in its turn, and files of other names stay', () => {
    write('a');
    const [path] = files();
    const [left, foreign] = neighbours(path, [GROUP_BYTES, GROUP_BYTES]);
    renameSync(left, `${left}.123_abc`);
    renameSync(foreign, `${foreign}-notes.txt`);
    write('a');
    expect(files().sort()).toEqual([path, `${foreign}-notes.txt`].sort());
  });

  test('reading an old entry makes it young', () => {
    write('a');
    utimesSync(files()[0], 1000, 1000);
    expect(read('a')).toBe('code');
    expect(statSync(files()[0]).mtimeMs).toBeGreaterThan(1e6);
  });

  test('an entry that is larger than its group is not kept', () => {
    write('a', 'x'.repeat(GROUP_BYTES));
    expect(read('a')).toBeUndefined();
  });
});
