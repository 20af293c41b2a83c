// The worker's entry: the real compiler, explaining, describing or running one program at a time.
import { formatError } from '../../../compiler/diagnostics.ts';
import { loadProgram, runMain } from '../../../compiler/dynamic/run.ts';
import { explain } from '../../../compiler/explain.ts';
import { hoverAt } from '../../../compiler/language/index.ts';
import { BQNError, detailsOf, normalize } from '../../../runtime/values/errors.ts';
import { preview } from '../../../runtime/boundary/preview.ts';
import { Exit } from '../../../runtime/system/exit.ts';
import { setOutput, type Write } from '../../../runtime/system/output.ts';
import type { Program } from '../program.ts';
import type { Fault, Reply, Request } from './messages.ts';
import { toPicture } from './picture.ts';
import { timeModes } from './timing.ts';

const filename = 'playground.bqn';

/** More than this would slow the page until Stop could not be pressed. */
const MAX_CHARACTERS = 200_000;
const MAX_WRITES = 5000;

const reply = (message: Reply): void => postMessage(message);

function limitedOutput(): Write {
  let [room, writes] = [MAX_CHARACTERS, MAX_WRITES];
  return (text) => {
    if (room < 0) return;
    if (!writes--) room = 0;
    reply({ kind: 'output', text: text.slice(0, room) });
    room -= text.length;
    if (room < 0) reply({ kind: 'note', text: 'The program printed more, which is not shown.' });
  };
}

function toFault(thrown: unknown): Fault {
  const error = normalize(thrown);
  if (!(error instanceof BQNError)) {
    const message = 'This is a bug in bqn2js, not in your program';
    return { message, report: `${message}:\n${formatError(error)}` };
  }
  // An error in code given to •BQN is marked at the call.
  const place = detailsOf(error).trace.find(({ source }) => source.file === filename);
  return { message: error.message, report: formatError(error), at: place && `${place.line}:${place.column}` };
}

/** Gives the time that the program took. */
function run({ code, optimize, simd, timed }: Program): number {
  const main = loadProgram(code, { filename, optimize, args: [] });
  setOutput(limitedOutput());
  const start = performance.now();
  const value = runMain(main, simd);
  const milliseconds = performance.now() - start;
  const { text, note } = preview(value);
  const cut = text.length > MAX_CHARACTERS ? 'Only the start of this value is shown.' : undefined;
  reply({ kind: 'value', text: text.slice(0, MAX_CHARACTERS), note: note ?? cut, picture: toPicture(value) });
  if (timed) {
    setOutput(() => {});
    reply({ kind: 'timings', timings: timeModes(code, filename) });
  }
  return milliseconds;
}

function explanationOf({ code, optimize, simd }: Program): Reply {
  return { kind: 'explanation', explanation: explain(code, { filename, optimize, simd }) };
}

onmessage = ({ data: request }: MessageEvent<Request>) => {
  let milliseconds: number | undefined;
  try {
    if (request.kind === 'hover') reply({ kind: 'hover', hover: hoverAt(request.code, request.offset) });
    else if (request.kind === 'run') milliseconds = run(request.program);
    else reply(explanationOf(request.program));
  } catch (error) {
    if (error instanceof Exit) reply({ kind: 'note', text: `The program called •Exit with status ${error.code}.` });
    else reply({ kind: 'fault', fault: toFault(error) });
  }
  reply({ kind: 'done', milliseconds });
};
