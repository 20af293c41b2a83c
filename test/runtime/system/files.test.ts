import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { runProgram } from '../../../compiler/dynamic/run.ts';
import { repr } from '../../../runtime/display/index.ts';
import { decodeText } from '../../../runtime/system/index.ts';
import { expectError, expectSame } from '../../support/bqn.ts';

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'bqn2js é ')));
afterAll(() => rmSync(folder, { recursive: true }));

/** The •Repr of a program's value, where the program is in the folder. */
const show = (source) => repr(runProgram(source, { filename: join(folder, 'main.bqn') }));
const save = (bytes) => writeFileSync(join(folder, 'data'), bytes);

const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
};

describe.each(Object.entries(ENCODINGS))('a file in %s', (_, encode) => {
  test.each(['\n', '\r\n', '\r'])('with the line end %j', (end) => {
    for (const line of ['abc', 'é𝕩\ufffd', 'long '.repeat(9), 'é⟨'.repeat(30)]) {
      for (const text of [`${line}${end}${end}z${end}`, `${line}${end}${end}z`]) {
        save(encode(text));
        expect(show('•FLines "data"')).toBe(`⟨"${line}",⟨⟩,"z"⟩`);
        expect(show('•FChars "data"')).toBe(`"${text}"`);
        expect(show('@-˜•FBytes "data"')).toBe(encode(text).join('‿'));
      }
    }
  });

  test('that is empty', () => {
    save(encode(''));
    expect(show('⟨•FLines "data", 1↑•FChars "data"⟩')).toBe('⟨⟨⟩," "⟩');
  });
});

test.each([
  [Buffer.from('ok\r\ncafé au lait', 'latin1'), 'UTF-8'],
  [Buffer.from([...Buffer.from('\ufeff𝕩\ufffd'), 0xed, 0xa0, 0x80]), 'UTF-8'],
  [Buffer.from('⟨').subarray(0, 2), 'UTF-8'],
  [Buffer.from('a←𝕩', 'utf16le'), 'UTF-8'],
  [ENCODINGS['UTF-16LE']('a\n\ud800b'), 'UTF-16LE'],
  [ENCODINGS['UTF-16BE']('abc').subarray(0, 7), 'UTF-16BE'],
])('text that is not valid is refused: %#', (bytes, encoding) => {
  const message = `data is not valid ${encoding}. Save it as UTF-8`;
  save(bytes);
  expect(() => decodeText(bytes, 'data')).toThrow(message);
  expect(() => show('•FLines "data"')).toThrow(message);
});

test('what is written is read back, and a value that cannot be written loses nothing', () => {
  expect(show('"out" •FBytes 1‿200‿¯1 ⋄ @-˜•file.MapBytes "out"')).toBe('1‿200‿255');
  expect(show('•FLines "out" •FChars "é"')).toBe('⟨"é"⟩');
  expect(show('"out" •FLines "a"‿""')).toBe(`"${join(folder, 'out')}"`);
  for (const write of ['•FLines "b"‿1', '•FChars @+⟨55296⟩', '•FBytes ⟨300⟩']) {
    expect(() => show(`"out" ${write}`)).toThrow(/^•file/);
  }
  expect(readFileSync(join(folder, 'out'), 'utf8')).toBe('a\n\n');
});

test('files and folders are made, examined, moved and removed', () => {
  show('•file.CreateDir "d" ⋄ "d/a" •FChars "abc" ⋄ "d/b" •file.Copy "d/a" ⋄ "d/c" •file.Rename "d/b"');
  symlinkSync('a', join(folder, 'd/l'));
  expect(show('∧•file.List "d"')).toBe('⟨"a","c","l"⟩');
  expect(show('⟨•file.Type¨"d"‿"d/c"‿"d/l", •file.Size "d/c", •file.Exists "d/b"⟩')).toBe('⟨"dfl",3,0⟩');
  expect(show('•file.RealPath "d/../d/l"')).toBe(`"${join(folder, 'd/a')}"`);
  expect(show('100>|(•UnixTime@)-•file.Created‿•file.Modified‿•file.Accessed{𝕎𝕩}¨<"d/a"')).toBe('1‿1‿1');
  expect(show('6‿4‿0 •file.Permissions "d/a" ⋄ •file.Permissions "d/a"')).toBe('6‿4‿0');
  expect(show('•file.Owner "d/a"')).toBe(`${process.getuid()}‿${process.getgid()}`);
  expect(() => show('"d/a" •file.Rename "d/c"')).toThrow(/already exists/);
  expect(() => show('"d/a" •file.Copy "d/c"')).toThrow(/already exists/);
  expect(() => show('•file.CreateDir "d"')).toThrow(/already exists/);
  expect(() => show('•FChars "d"')).toThrow(/cannot read .*directory/);
  expect(() => show('•file.RemoveDir ""')).toThrow(/path is empty/);
  expect(show('⟨•file.Remove "d/c", •file.RemoveDir "d", •file.Exists "d"⟩')).toBe('1‿1‿0');
  expect(() => show('•FLines "d/a"')).toThrow(/^•file.Lines: cannot read ".*d\/a": no such file/);
});

describe('•file.RemoveDir', () => {
  /** A script two folders down, beside a tree and a link to that tree. */
  function plant() {
    const top = mkdtempSync(join(folder, 'tree'));
    const home = join(top, 'up/home');
    mkdirSync(join(home, 'é/sub'), { recursive: true });
    for (const name of ['file', 'é/a', 'é/sub/b']) writeFileSync(join(home, name), '');
    symlinkSync('é', join(home, 'link'));
    const remove = (path) => runProgram(`•file.RemoveDir "${path}"`, { filename: join(home, 'main.bqn') });
    return { top, home, remove, names: () => readdirSync(top, { recursive: true }).sort() };
  }

  test.each([
    ...['link', 'link/', 'link//', 'file', 'file/'].map((path) => [path, /is not a folder/]),
    ...['.', './', '..', 'é/.', 'é/./', 'link/.', 'é/sub/..'].map((path) => [path, /does not end in a folder's own/]),
    ['absent/../é', /no such file/],
  ])('refuses "%s", and deletes nothing', (path, message) => {
    const { remove, names } = plant();
    const before = names();
    expect(() => remove(path)).toThrow(message);
    expect(names()).toEqual(before);
  });

  test.each(['é', 'é/', './é', 'é/sub/../../é'])('removes "%s", and nothing that it links to', (path) => {
    const { home, remove } = plant();
    symlinkSync('../..', join(home, 'é/sub/out'));
    symlinkSync('absent', join(home, 'é/broken'));
    expect([remove(path), readdirSync(home).sort()]).toEqual([1, ['file', 'link']]);
  });

  test('leaves a folder whole if its parent may not be changed', () => {
    const { top, home, remove, names } = plant();
    const before = names();
    // Nothing is forbidden to root, so root tries as another user.
    const user = process.geteuid();
    for (const path of [folder, top, join(home, 'é'), join(home, 'é/sub')]) chmodSync(path, 0o777);
    chmodSync(home, 0o555);
    process.seteuid(user || 65534);
    try {
      expect(() => remove('é')).toThrow(/permission denied/);
    } finally {
      process.seteuid(user);
      chmodSync(home, 0o755);
      chmodSync(folder, 0o700);
    }
    expect(names()).toEqual(before);
  });
});

test.each([0o1000, 0o2000, 0o4000, 0o7000])('setting •file.Permissions keeps the special bits %i', (bits) => {
  const path = mkdtempSync(join(folder, 'mode'));
  chmodSync(path, bits | 0o777);
  expect(show(`7‿5‿0 •file.Permissions "${path}"`)).toBe('7‿5‿0');
  expect(statSync(path).mode & 0o7777).toBe(bits | 0o750);
});

test.runIf(process.platform === 'linux')('a name that is not UTF-8 is an error, and never another name', () => {
  mkdirSync(join(folder, 'names'));
  for (const name of ['\ufffd', '\ufeffa']) writeFileSync(join(folder, 'names', name), '');
  expect(show('∧•file.List "names"')).toBe('⟨"\ufeffa","\ufffd"⟩');
  expect(() => show('•file.Remove "names/"∾@+55296')).toThrow(/surrogate/);
  expect(existsSync(join(folder, 'names/\ufffd'))).toBe(true);

  const latin1 = Buffer.from('caf\xe9', 'latin1');
  writeFileSync(Buffer.concat([Buffer.from(join(folder, 'names/')), latin1]), '');
  symlinkSync(latin1, join(folder, 'names/link'));
  expect(() => show('•file.List "names"')).toThrow(/the name "caf\ufffd" in ".*names" is not valid UTF-8/);
  expect(() => show('•file.RealPath "names/link"')).toThrow(/real path of ".*link" is not valid UTF-8/);
  expect(show('•file.RemoveDir "names" ⋄ •file.Exists "names"')).toBe('0');
});

test('a script knows its place', () => {
  expect(show('⟨•path,•name,•file.At "../a"⟩')).toBe(`⟨"${folder}/","main.bqn","${folder}/../a"⟩`);
  expect(show('•wdpath')).toBe(`"${process.cwd()}/"`);
});

test('paths are joined and split as text', () => {
  expectSame('"x"‿"x/"‿""‿"x"‿"x" •file.At¨"b"‿"b"‿"b"‿""‿"/b"', '"x/b"‿"x/b"‿"b"‿"x"‿"/b"');
  expectSame('•file.Parent¨"a/b"‿"a/b/"‿"b"‿"/a"‿"/"', '"a/"‿"a/"‿"./"‿"/"‿"/"');
  expectSame('•file.Parts¨"a.b/c.d.e"‿".rc"', '⟨"a.b/"‿"c.d"‿".e", "./"‿".rc"‿""⟩');
  expectSame('(•file.Name⋈•file.BaseName⋈•file.Extension) "a/b.c"', '⟨"b.c","b"‿".c"⟩');
  expectError('•file.Name "a/"', /does not end in a name/);
});
