/** AssemblyScript: the inner loops of the walk over down-sets. The build compiles this folder to `../binary.js`. */
export { fill } from './levels';
export { gather, layOut } from './values';
