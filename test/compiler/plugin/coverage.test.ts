// What Vitest's coverage says of .bqn files.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { Project, root } from '../../support/project.ts';

const files = {
  'sign.bqn': `Sign ⇐ {
  𝕩<0 ? "negative";
  𝕩=0 ? "zero";
  "positive"
}
Unused ← {
  𝕩+1
}`,
  'straight.bqn': `⟨Twice⟩ ← •Import "lib.bqn"
Add ← {𝕨+𝕩}
Mean ⇐ +´÷≠
Rows ⇐ {
  sums ← {
    +´𝕩×𝕩
  }˘ 2‿∘⥊𝕩
  1 Add Twice sums
}`,
  'lib.bqn': `Twice ⇐ {
  2×𝕩
}
Thrice ⇐ {
  3×𝕩
}`,
  'nest.bqn': `# @type {(a: Float64Array) => Float64Array}
Clip ⇐ {
  {
    𝕩>1 ?
      1;
    𝕩
  }¨𝕩
}`,
  'never.bqn': 'F ⇐ {𝕩 ? 1; 2}',
  'vitest.config.js': `import bqn from 'bqn2js/vite';
    export default { plugins: [bqn()], test: { coverage: { include: ['*.bqn'], reporter: ['json'] } } };`,
  'a.test.js': `import { expect, test } from 'vitest';
    import { Sign } from './sign.bqn';
    import { Mean, Rows } from './straight.bqn';
    import { Clip } from './nest.bqn';
    test('runs', () => {
      expect([Sign(5), Sign(0), Mean([1, 3]), [...Rows([1, 2, 3, 4])]]).toEqual(['positive', 'zero', 2, [11, 51]]);
      expect(Clip(Float64Array.of(0.5, 0))).toEqual(Float64Array.of(0.5, 0));
    });`,
};

describe.skipIf(!existsSync(join(root, 'node_modules/@vitest/coverage-v8')))('under coverage', () => {
  const counts = {};

  beforeAll(async () => {
    const project = new Project(files, ['bqn2js', 'vitest']);
    await project.node(join(root, 'node_modules/vitest/vitest.mjs'), 'run', '--coverage');
    const report = JSON.parse(project.read('coverage/coverage-final.json'));
    for (const { path, statementMap, s, b, fnMap, f } of Object.values(report))
      counts[basename(path)] = {
        statements: Object.keys(s)
          .map((id) => `${statementMap[id].start.line}:${s[id]}`)
          .toSorted()
          .join(' '),
        branches: Object.values(b),
        functions: Object.keys(f)
          .map((id) => `${fnMap[id].name.split('$')[0]}:${f[id]}`)
          .join(' '),
      };
  });

  // Each statement as its line and its count, and each predicate as how often it held and did not.
  test.each([
    [
      'sign.bqn',
      '1:1 2:0 3:1 4:1 6:1 7:0',
      [
        [0, 2],
        [1, 1],
      ],
      'Sign:2 Unused:0',
    ],
    ['straight.bqn', '1:1 2:1 2:1 3:1 4:1 5:1 6:2 8:1', [], 'Add:1 Rows:1 block_5_10:2'],
    ['lib.bqn', '1:1 2:1 4:1 5:0', [], 'Twice:1 Thrice:0'],
    ['nest.bqn', '2:1 3:1 4:2 5:0 6:2', [[0, 2]], 'Clip:1 block_3_3:2'],
    ['never.bqn', '1:0 1:0 1:0', [[0, 0]], 'F:0'],
  ])('%s has its own statements, branches and functions, and no others', (file, statements, branches, functions) => {
    expect(counts[file]).toEqual({ statements, branches, functions });
  });
});
