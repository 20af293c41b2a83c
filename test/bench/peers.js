// What the benchmark compares with. None of it is part of the project, and any of it may be absent.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { chromiumPath } from '../support/browser.js';

function fromEnvironment(variable, name, file) {
  const path = process.env[variable];
  if (path && !existsSync(path)) throw new Error(`${variable} names ${path}, which does not exist`);
  return { path: path && resolve(path), absence: `${name} is absent: set ${variable} to the path of ${file}.` };
}

export const peers = {
  cbqn: fromEnvironment('CBQN', 'CBQN', 'its binary'),
  reference: fromEnvironment('BQN_JS', 'The reference implementation', 'bqn.js at the top of mlochbaum/BQN'),
  checkouts: fromEnvironment('PEERS', 'The folder of public programs', 'a folder of checkouts named owner+name'),
  chromium: { path: chromiumPath, absence: 'Chromium is absent: put it on the path, or set CHROMIUM.' },
  time: {
    path: spawnSync('time', ['-f', '%M', 'true']).status === 0 ? 'time' : undefined,
    absence: 'GNU time is absent, so peak memory is not measured.',
  },
};
