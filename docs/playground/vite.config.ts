import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const dist = fileURLToPath(new URL('../../dist', import.meta.url));

export default defineConfig({
  base: './',
  // The page runs the compiler as it is published: only the build gives the runtime its specialised loops.
  resolve: { alias: [{ find: /^(?:\.\.\/)+((?:compiler|runtime)\/.*)\.ts$/, replacement: `${dist}/$1.js` }] },
  build: { outDir: `${dist}/playground`, emptyOutDir: true, chunkSizeWarningLimit: 2000 },
});
