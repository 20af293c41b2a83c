// Commands in a pseudo-terminal, which util-linux's `script` provides.
import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { onTestFinished } from 'vitest';
import { cli, env, type Project } from './project.ts';

export const hasScript = /util-linux/.test(String(spawnSync('script', ['--version']).stdout));

/** Starts a line of shell, in which `$NODE` and `$CLI` are set. Its standard input takes keys, and its output is the screen. */
export function atTerminal(line: string, project: Project, variables = {}): ChildProcessWithoutNullStreams {
  const child = spawn('script', ['-qec', line, '/dev/null'], {
    cwd: project.folder,
    env: {
      ...env,
      TERM: 'xterm',
      SHELL: '/bin/sh',
      NODE: process.execPath,
      CLI: cli,
      HOME: project.folder,
      ...variables,
    },
  });
  onTestFinished(() => void child.kill());
  return child;
}
