// A file that shares its evaluation has its definitions moved to the front. That must change no result.
import { expect, test } from 'vitest';
import { load } from '../../../compiler/dynamic/load.ts';
import { runMain } from '../../../compiler/dynamic/run.ts';
import { firstScript } from '../../../compiler/dynamic/scripts.ts';
import { parseFile } from '../../../compiler/files.ts';
import { compileModule } from '../../../compiler/pipeline.ts';
import { divide } from '../../../compiler/syntax/definitions.ts';
import { format } from '../../../runtime/display/index.ts';

const file = 'a.bqn';

test.each(['table⇐↕3 ⋄ F⇐{𝕩⊏table}', 'Sum⇐{s←0 ⋄ {s+↩𝕩}¨𝕩 ⋄ s} ⋄ Say⇐{•Out 𝕩} ⋄ k⇐•math.Sin 1', 'Lazy⇐{•Import 𝕩}'])(
  '%s has no state to share',
  (text) => {
    expect(divide(parseFile({ file, text }, undefined).body)).toBeUndefined();
    expect(compileModule(text, { filename: file, root: '.' }).code).not.toContain('offerFile');
  },
);

test.each([
  ['n←0 ⋄ Next←{n+↩𝕩} ⋄ Half⇐÷⟜2 ⋄ r⇐Half Next 3', 'Half', '1.5'],
  ['n←0 ⋄ {n+↩𝕩}1 ⋄ F⇐{G 𝕩} ⋄ G⇐-∘⌊ ⋄ r⇐F n', 'F G', '¯1'],
  ['⟨r,k⟩⇐ ⋄ n←0 ⋄ {n+↩𝕩}1 ⋄ k←⟨1,"a",+⟩ ⋄ r←n+≠k', 'k', '4'],
  ['n←0 ⋄ {n+↩𝕩}1 ⋄ a←1 ⋄ b⇐a ⋄ a↩2 ⋄ c⇐a ⋄ k⇐5 ⋄ r⇐b‿c', 'k', '⟨ 1 2 ⟩'],
  ['n←0 ⋄ _m⇐{n+↩𝕗} ⋄ _p⇐{𝔽𝔽𝕩} ⋄ A⇐2 _m ⋄ r⇐n', '_p', '2'],
  ['n←0 ⋄ F⇐{𝕊:late} ⋄ r⇐F⎊{n+↩𝕩}7 ⋄ late⇐1 ⋄ k⇐2', 'k', '7'],
])('%s has the definitions %s', (text, definitions, result) => {
  for (const optimize of [true, false]) {
    const run = (completing: boolean) =>
      runMain(
        load({ file, text }, { optimize, shares: 'import' }).instantiate({
          ...firstScript(file, undefined, {}),
          completing,
        }),
      );
    expect(format(run(false).fields.r)).toBe(result);
    expect(run(true).names.join(' ')).toBe(definitions);
    expect(compileModule(text, { filename: file, root: '.', optimize }).code).toContain('offerFile');
  }
});
