import bqn from 'bqn2js/vite';

export default { plugins: [bqn()] };
