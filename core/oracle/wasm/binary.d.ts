/** The compiled `assembly/` folder. The build writes binary.js. */
export const BINARY: Uint8Array<ArrayBuffer>;
