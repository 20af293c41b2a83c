// `pattern⇐field` inside a list pattern takes the leaves that the pattern around it may have.
import { test } from 'vitest';
import { expectError, expectSame } from '../support/bqn.ts';

test.each([
  ['{𝕊⟨7⇐k⟩:1;0}¨⟨{k⇐7},{k⇐8},{j⇐7},7,⟨7⟩⟩', '1‿0‿0‿0‿0'],
  [`{𝕊⟨"on"⇐k,'c'⇐j⟩:1;0}¨⟨{k⇐"on"⋄j⇐'c'},{k⇐"on"⋄j⇐@}⟩`, '1‿0'],
  ['{⟨1‿b⇐k⟩:b;0}¨⟨{k⇐1‿9},{k⇐2‿9}⟩', '9‿0'],
  ['{⟨[⟨1⟩,b]⇐k⟩:b;0}{k⇐[⟨1⟩,⟨2⟩]}', '⟨2⟩'],
  ['{⟨⟨1⇐j,·⇐i⟩⇐k⟩:1;0}¨⟨{k⇐{i⇐j⇐1}},{k⇐{j⇐1}}⟩', '1‿0'],
  ['{⟨(1)⇐k⟩:1;0}{k⇐1}', '1'],
  ['{k⇐0}{⟨0⇐k⟩𝕊x:x;¯1}4', '4'],
  ['{k⇐0}{⟨0⇐k⟩_𝕣:1;2}', '1'],
  ['{⟨𝕩⇐k⟩↩𝕩⋄𝕩}{k⇐5}', '5'],
])('%s', (source, expected) => expectSame(source, expected));

test.each([
  ['⟨1⇐k⟩←{k⇐1}', 'literal'],
  ['⟨1⇐k⟩↩{k⇐1}', 'literal'],
  ['⟨⟨a,1⟩⇐k⟩⇐{k⇐1‿1}', 'literal'],
  ['k←1⋄⟨1⇐k⟩', 'literal'],
  ['1⇐2', 'literal'],
  ['{𝕩⇐2}', 'cannot be defined'],
  ['{𝕊⟨𝕨⇐k⟩:1}', 'cannot be defined'],
])('%s is refused', (source, message) => expectError(source, message));
