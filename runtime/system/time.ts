// Clocks and timing, in seconds.
import { formatNumber } from '../display/atoms.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { fail } from '../values/errors.ts';
import { call, callable, modifier1, modifier2 } from '../values/functions.ts';
import { asNumber, expected, monadic, named } from './define.ts';
import { clock, sleep } from './host.ts';
import { flushOutput } from './output.ts';

const now = (): number => clock() / 1000;

export const systemUnixTime = /* @__PURE__ */ monadic('•UnixTime', () => Date.now() / 1000);

export const systemMonoTime = /* @__PURE__ */ monadic('•MonoTime', now);

export const systemDelay = /* @__PURE__ */ monadic('•Delay', (x) => {
  const seconds = asNumber(x, '•Delay');
  if (!(seconds >= 0 && seconds < Infinity)) expected('•Delay', 'a finite time that is not negative', x);
  flushOutput();
  const start = now();
  sleep(seconds * 1000);
  return Math.max(seconds, now() - start);
});

export const systemTimed = /* @__PURE__ */ named(
  '•_timed',
  /* @__PURE__ */ modifier1((f, x, w = 1) => {
    if (typeof w !== 'number' || !Number.isInteger(w) || w < 1) return expected('•_timed', 'a count of 1 or more', w);
    const run = callable(f);
    const start = now();
    for (let i = 0, since = mark(); i < w; i++) {
      run(x);
      only(since, 0);
    }
    return (now() - start) / w;
  }),
);

/** JavaScript cannot interrupt a call, so the time is checked when it returns. */
export const systemMaxTime = /* @__PURE__ */ named(
  '•_maxTime_',
  /* @__PURE__ */ modifier2((f, g, x, w) => {
    const limit = asNumber(call(g, x, w), '•_maxTime_');
    const start = now();
    const result = call(f, x, w);
    return now() - start > limit ? fail(`•_maxTime_: the call took over ${formatNumber(limit)} seconds`) : result;
  }),
);
