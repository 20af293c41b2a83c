import { expect, test } from 'vitest';
import { formatDuration } from '../../../runtime/display/duration.ts';
import { format } from '../../../runtime/display/index.ts';
import { preview } from '../../../runtime/boundary/preview.ts';
import { run } from '../../support/bqn.ts';

test.each(['5', '+´', '↕2500', '↕3‿4', '2e4⥊"ab"', '↕0‿1e6'])('%s is shown whole', (source) => {
  expect(preview(run(source))).toEqual({ text: format(run(source)) });
});

test.each([
  ['↕1e6', '↕2500'],
  ['+⌜˜↕1000', '+⌜˜↕50'],
  ['1e5‿2⥊↕2e5', '1250‿2⥊↕2500'],
  ['1e6⥊"ab"', '2e4⥊"ab"'],
  ['⟨"a",↕1e6⟩', '⟨"a",↕1250⟩'],
  ['<↕1e6', '<↕2500'],
  ['1e5⥊<↕1e5', '250⥊<↕10'],
])('%s is shown as %s', (source, shown) => {
  expect(preview(run(source))).toEqual({ text: format(run(shown)), note: expect.stringContaining('Only the start') });
});

test('durations have three digits and a unit', () => {
  const shown = [12345, 999.9, 1.234, 0.05, 0.000734, 0].map(formatDuration);
  expect(shown).toEqual(['12.3 s', '1 s', '1.23 ms', '50 µs', '734 ns', '0 ns']);
});
