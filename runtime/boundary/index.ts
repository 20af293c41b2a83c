// What emitted code uses to meet JavaScript.
export { exportAs, exportFunction, exportValue, runModule, type Give, type Linkage } from './calls.ts';
export { fromJS, linkObjects } from './from-js.ts';
export { importModule } from './modules.ts';
export * from './nests/index.ts';
export { linkNamespaces, toJS } from './to-js.ts';
export * from './typed/index.ts';
