/** assembly/walk.ts as WebAssembly, in base64. scripts/build-kernels.mjs writes the module that this declares. */
declare const base64: string;
export default base64;
