// Corners of the grammar of headers and labels.
import { test } from 'vitest';
import { expectError, expectSame } from '../support/bqn.ts';

test.each([
  ['{(F):f}3', '3'],
  ['2{(F)_m:f}', '2'],
  ['⟨1{𝕗?5;_m:6;7}, 0{𝕗?5;_m:6;7}⟩', '5‿6'],
  ['0{_m:1;1?2}', '1'],
  ['⟨a⇐K⟩←{k⇐1}⋄a', '1'],
  ['⟨A⇐K⟩←{k⇐1}⋄a', '1'],
  ['0{𝕨?1;2;3}0', '3'],
])('%s', (source, expected) => expectSame(source, expected));

test.each([
  ['{a:a⇐}', 'labels a subject block'],
  ['{a:⟨a⟩⇐⋄1}', 'labels a subject block'],
  ['{a:a←1}', 'labels a subject block'],
  ['{𝕊(𝕩):1}', 'Malformed header'],
  ['{(𝕩):1}', 'Malformed header'],
  ['{(F)𝕩:1}', 'Malformed header'],
  ['{𝔽(_𝕣)𝕩:1}', 'Malformed header'],
  ['{F(⁼)𝕩:1}', 'Malformed header'],
  ['⟨A⇐k⟩←{k⇐1}', 'spelled the same way'],
  ['{_m:1;2}', 'cannot be reached'],
  ['{𝕗;2}', 'cannot be reached'],
])('%s is refused', (source, message) => expectError(source, message));
