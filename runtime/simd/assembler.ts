// Assembling a WebAssembly SIMD kernel.
export type Form = () => void;
