// The shared cases, kept beside the checkout, through the acceptance script that comes with them.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from './support/project.ts';

const shared = join(root, '../shared');
const present = existsSync(join(shared, 'cases'));
const files = present ? readdirSync(join(shared, 'cases')).filter((name) => name.endsWith('.jsonl')) : [];

if (!present) test.skip('the shared cases (../shared/cases is absent)');

if (present) {
  describe.each([{}, { simd: false }, { optimize: false }])('with %j', (options) => {
    test.concurrent.each(files)('%s', async (name) => {
      const args = [join(shared, 'check/cases.mjs'), join(shared, 'cases', name), '--options', JSON.stringify(options)];
      const printed = await new Promise((resolve) =>
        execFile(process.execPath, args, { cwd: root }, (_, stdout, stderr) => resolve(stdout + stderr)),
      );
      expect(printed).toMatch(/^[1-9]\d* passed, 0 failed$/m);
    });
  });
}
