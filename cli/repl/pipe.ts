// The REPL on piped input. Each entry runs as soon as it has come, so another program can hold a conversation.
import { cleanText } from '../../compiler/syntax/source.ts';
import { format } from '../../runtime/display/index.ts';
import { decodeText, encodingOf } from '../../runtime/system/encoding.ts';
import { peek, readUntil } from '../../runtime/system/input.ts';
import { Entries } from './entries.ts';
import { Workspace } from './workspace.ts';

const WHO = 'repl';

/** Reads no further than it must, which leaves the next line to `•GetLine`. */
function* readLines(): Generator<string> {
  const split = (text: string): string[] => cleanText(text).replace(/\n$/, '').split('\n');
  // In UTF-16 a byte of 10 need not end a line.
  if (encodingOf(peek(WHO)) !== 'UTF-8') yield* split(decodeText(readUntil(WHO), 'Standard input'));
  for (let line = 1, bytes; (bytes = readUntil(WHO, 10)).length; line++) {
    yield* split(decodeText(bytes, `<line ${line}>`));
  }
}

/** Gives the exit status: 1 if any entry failed. */
export function runPipe(): number {
  const workspace = new Workspace(format);
  const entries = new Entries();
  let [first, last, status] = [1, 0, 0];
  const run = (entry: string | undefined): void => {
    if (entry === undefined) return;
    if (!workspace.run(entry, `<line ${first}>`)) status = 1;
    first = last + 1;
  };
  for (const line of readLines()) {
    last++;
    run(entries.add(line));
  }
  run(entries.unfinished);
  return status;
}
