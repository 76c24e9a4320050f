/** Who refers to a feature, an instance or a part. Given a draft, each reference can be pointed elsewhere. */
import { levelsOf } from '../design/references.ts';
import { instancesIn, type Design, type Instance, type Part } from '../design/schema.ts';
import { InputError } from '../input/errors.ts';
import { tasksNamedIn, renameTasks } from '../oracle/constraints.ts';
import { commentOf, formatConstraint, parseConstraint } from '../oracle/constraint-text.ts';
import { featureNamedBy } from './pins.ts';

export interface Use {
  /** As the user knows it: "hole1", "instance cover". */
  user: string;
  used: string;
  redirect(to: string): void;
}

const fromReference = (user: string, reference: { feature: string }): Use => ({
  user,
  used: reference.feature,
  redirect: (to) => (reference.feature = to),
});

export function usesBy(feature: Part['features'][number]): Use[] {
  const { id } = feature;
  switch (feature.type) {
    case 'chamfer':
    case 'fillet':
      return feature.edges.flat().map((face) => fromReference(id, face));
    case 'linear-pattern':
    case 'circular-pattern':
    case 'mirror':
      return feature.of.map((used, i) => ({ user: id, used, redirect: (to) => (feature.of[i] = to) }));
    case 'import':
      return [];
    case 'recognised':
      return [{ user: id, used: feature.of, redirect: (to) => (feature.of = to) }];
    default:
      return feature.on ? [fromReference(id, feature.on)] : [];
  }
}

/** Only a planned task has a point in its name; the designer's own belong to no feature. */
function usesByConstraints(part: Part): Use[] {
  const { constraints = [], features } = part;
  const isTaskOf = (id: string, name: string): boolean =>
    name.includes('.', id.length) && featureNamedBy(part, name) === id;
  return constraints.flatMap((text, i) => {
    try {
      const names = tasksNamedIn(parseConstraint(text));
      return features
        .filter(({ id }) => names.some((name) => isTaskOf(id, name)))
        .map(({ id }) => ({
          user: `the constraint "${text}"`,
          used: id,
          redirect(to: string): void {
            const renamed = renameTasks(parseConstraint(text), (name) =>
              isTaskOf(id, name) ? to + name.slice(id.length) : name,
            );
            constraints[i] = `${formatConstraint(renamed)} ${commentOf(text)}`.trim();
          },
        }));
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

interface Link {
  user: Instance;
  reference: { instance?: string; feature: string };
  /** The instances on the reference's path, from the top down. */
  chain: Instance[];
}

function linksOf(design: Design): Link[] {
  const follow = (level: string | undefined, path: string | undefined): Instance[] => {
    const chain: Instance[] = [];
    for (const id of path?.split('/') ?? []) {
      const next = instancesIn(design, chain.length > 0 ? chain.at(-1)?.subassembly : level).find(
        (other) => other.id === id,
      );
      if (!next) break;
      chain.push(next);
    }
    return chain;
  };
  return levelsOf(design).flatMap(({ id, instances }) =>
    instances.flatMap((user) => [
      ...[...(user.mates ?? []).map(({ to }) => to), ...(user.in ? [user.in] : [])].map((reference) => ({
        user,
        reference,
        chain: follow(id, reference.instance),
      })),
      ...(user.mates ?? []).map(({ own }) => ({
        user,
        reference: own,
        chain: follow(user.subassembly, own.instance),
      })),
    ]),
  );
}

export function usesOfFeatures(design: Design, partId: string): Use[] {
  const part = design.parts.find(({ id }) => id === partId);
  if (!part) return [];
  const placed = linksOf(design).filter(({ user, chain }) => (chain.at(-1) ?? user).part === partId);
  return [
    ...part.features.flatMap(usesBy),
    ...usesByConstraints(part),
    ...placed.map(({ user, reference }) => fromReference(`instance ${user.id}`, reference)),
  ];
}

export function usesOfInstances(design: Design, level: string | undefined): Use[] {
  const own = instancesIn(design, level);
  return linksOf(design).flatMap(({ user, reference, chain }) =>
    chain.flatMap((instance, depth) =>
      own.includes(instance)
        ? {
            user: `instance ${user.id}`,
            used: instance.id,
            redirect: (to: string) =>
              (reference.instance = reference.instance
                ?.split('/')
                .map((id, i) => (i === depth ? to : id))
                .join('/')),
          }
        : [],
    ),
  );
}

export const usersOf = (uses: Use[], used: string): string[] => [
  ...new Set(uses.filter((use) => use.used === used).map(({ user }) => user)),
];

export function redirect(uses: Use[], from: string, to: string): void {
  for (const use of uses) if (use.used === from) use.redirect(to);
}
