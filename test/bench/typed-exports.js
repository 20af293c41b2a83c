// Typed exports beside the loops that a JavaScript developer would write. Each has a process, or a page, of its own.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { launch } from '../support/browser.js';
import { cli, here, node, run, write } from './measure.js';
import { isChosen, options } from './options.js';
import { peers } from './peers.js';
import { meanRow, printTable } from './report.js';

const LISTS = {
  'tasks.js': 'Tasks',
  'other-tasks.js': 'Other tasks',
  'records.js': 'Strings and records',
  'other-records.js': 'Other strings and records',
};
const SIZES = options.sizes ?? [64, 10_000, 1_000_000];
const FIRST_SIZE = 10_000;

/** The path of the task's module. */
function built({ type, bqn }, flags) {
  const module = write('task.mjs', '');
  run([node, cli, 'build', write('task.bqn', `# @type {${type}}\nF ⇐ ${bqn}\n`), '-o', module, '--minify', ...flags]);
  return module;
}

function inNode(job) {
  const [worker, list, module] = [here('task-worker.js'), job.list, job.module].map((path) => pathToFileURL(path).href);
  const code = `import(${JSON.stringify(worker)}).then((worker) => worker.measure(JSON.parse(process.argv[1]))).then(JSON.stringify).then(console.log)`;
  return JSON.parse(run([node, '-e', code, JSON.stringify({ ...job, list, module })]).stdout);
}

/** With these a page has a precise clock. */
const ISOLATED = { 'cross-origin-opener-policy': 'same-origin', 'cross-origin-embedder-policy': 'require-corp' };

/** The page's requests are answered from files, and never reach the network. */
async function inChromium(browser, job) {
  const page = await browser.newPage();
  await page.route('**', (route) => {
    const name = basename(new URL(route.request().url()).pathname);
    const script = { contentType: 'text/javascript', path: name === 'task.mjs' ? job.module : here(name) };
    return route.fulfill({
      headers: ISOLATED,
      ...(/\.m?js$/.test(name) ? script : { contentType: 'text/html', body: '' }),
    });
  });
  await page.goto('http://localhost/');
  const figures = await page.evaluate(async (given) => (await import('/task-worker.js')).measure(given), {
    ...job,
    list: `/${basename(job.list)}`,
    module: '/task.mjs',
  });
  await page.close();
  return figures;
}

export async function tasks() {
  const browser = peers.chromium.path && (await launch());
  const hosts = [
    ['Node', [], inNode],
    ['Node with --no-simd', ['--no-simd'], inNode],
    ...(browser ? [[`Chromium ${browser.version()}`, [], (job) => inChromium(browser, job)]] : []),
  ];
  const head = ['Task', ...SIZES.map((size) => size.toLocaleString('en')), 'First call, ms', 'The loop’s', 'KiB'];
  for (const [file, title] of Object.entries(LISTS)) {
    const chosen = Object.entries((await import(`./${file}`)).default).filter(([name]) => isChosen(name));
    for (const [host, flags, measure] of chosen.length ? hosts : []) {
      const rows = [];
      for (const [name, task] of chosen) {
        const module = built(task, flags);
        const figures = await measure({ list: here(file), name, module, sizes: SIZES, firstSize: FIRST_SIZE });
        rows.push([name, ...figures, gzipSync(readFileSync(module), { level: 9 }).length / 1024]);
      }
      const means = meanRow('Geometric mean', rows, [...head.keys()].slice(1));
      printTable(`${title} in ${host}: speed ÷ the JavaScript loop’s`, head, [...rows, means]);
    }
  }
  if (browser) await browser.close();
}
