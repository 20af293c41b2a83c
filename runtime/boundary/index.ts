// What emitted code uses to meet JavaScript.
export { exportFunction, exportValue, type Linkage } from './calls.ts';
export { fromJS } from './from-js.ts';
export { toJS } from './to-js.ts';
