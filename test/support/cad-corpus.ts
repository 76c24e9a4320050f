/** Other people's CAD files, with their measured volumes and the faces of their holes. */
import { readdirSync, readFileSync } from 'node:fs';
import { CORPUS, corpus } from './paths.ts';

const table = (...path) =>
  CORPUS
    ? readFileSync(corpus('data', ...path), 'utf8')
        .trim()
        .split(/\r?\n/)
        .slice(1)
        .map((line) => line.split('\t'))
    : [];

export const CAD_FILES = (CORPUS ? ['parts', 'assemblies', 'meshes'] : []).flatMap((folder) =>
  readdirSync(corpus('data', folder))
    .filter((name) => !name.endsWith('.tsv'))
    .map((name) => `${folder}/${name}`),
);
export const VOLUMES = new Map(table('volumes.tsv').map(([file, , volume]) => [file, Number(volume)]));
export const HOLE_FACES = new Map(
  table('parts', 'holes.tsv').map(([file, faces]) => [file, faces.split(' ').map(Number)]),
);

export const facesOf = ({ features }, kind) =>
  features
    .filter((feature) => feature.kind === kind)
    .flatMap(({ shapes }) => shapes.flatMap(({ faces }) => faces));
