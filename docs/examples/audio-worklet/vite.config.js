import bqn from 'bqn2js/vite';

// Vite builds a worklet as it does a worker, with plugins of its own.
export default { plugins: [bqn()], worker: { format: 'es', plugins: () => [bqn()] } };
