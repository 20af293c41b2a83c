// What the projects of `npm run test:hosts` have in common.
import { createServer } from 'node:http';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { launch } from '../support/browser.js';
import { bundleScript, Project } from '../support/project.ts';

export const installed = process.env.HOSTS_FOLDER;
export const bin = (name) => join(installed, 'node_modules/.bin', name);

/** A project that finds the installed tools above it, and keeps their caches to itself. */
export function create(files) {
  const project = new Project({ ...bundleScript, ...files });
  for (const name of [
    'XDG_CACHE_HOME',
    'XDG_CONFIG_HOME',
    'XDG_STATE_HOME',
    'XDG_DATA_HOME',
    'DENO_DIR',
    'BUN_INSTALL_CACHE_DIR',
  ])
    project.env[name] = `${project.folder}-${name}`;
  return project;
}

/** A library that imports a file, and reads one beside it. */
export const library = {
  'lib/stats.bqn': 'square←•Import "square.bqn"\nNorm⇐{√+´Square 𝕩}\nSums⇐+`',
  'lib/square.bqn': '×˜',
  'lib/read.bqn': '•FChars "data"',
  'lib/data': 'found',
};

/** A message that only the compiler has. */
export const COMPILER = 'Unknown system value';

export const scriptsIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.js'))
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .join('\n');

export async function visit(url) {
  const browser = await launch();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  return page;
}

/** Opens a folder's index.html in Chromium, under a policy that forbids eval. */
export async function visitFolder(folder, policy = "script-src 'self'") {
  const server = createServer(({ url }, response) => {
    const file = join(folder, url === '/' ? 'index.html' : url);
    if (!existsSync(file)) return response.writeHead(404).end();
    const type = file.endsWith('.js') ? 'text/javascript' : 'text/html';
    response.writeHead(200, { 'Content-Type': `${type}; charset=utf-8`, 'Content-Security-Policy': policy });
    response.end(readFileSync(file));
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => void server.close());
  return visit(`http://127.0.0.1:${server.address().port}/`);
}
