export function setup() {
  if (!process.env.CDE_CORPUS) console.log('CDE_CORPUS is not set: the tests on outside files are skipped.');
}
