/** The design document. Keys that this version does not know are kept, so that saving loses nothing. */
import { z } from 'zod';
import { sum } from '../maths/collections.ts';
import { featureSchema } from './features/index.ts';
import { directionSchema, faceSchema, idSchema, lengthSchema, pointSchema, surfaceKeys } from './values.ts';

export const FORMAT_VERSION = 1;
export const PARAMETER_NAME = /^(?!pi$|__proto__$)[\p{L}_][\p{L}\p{N}_]*$/u;

export const MAX_PARTS = 1000;
const MAX_FEATURES = 5000;

const minutes = z.number().min(0).max(1e6).optional();

const pinSchema = z.union([
  z.strictObject({
    feature: z.string().describe('As the names of its tasks start'),
    route: z.string().describe('The steps of one of its alternatives, such as "drill bore"'),
  }),
  z.strictObject({
    task: z.string(),
    machine: z.string().optional(),
    setupMinutes: minutes,
    runMinutes: minutes,
  }),
]);

export const manualStepSchema = z.object({
  id: idSchema.describe('Its name as a task'),
  description: z.string(),
  after: z.string().optional().describe('The task that it follows'),
  machine: z.string().optional(),
  setupMinutes: minutes,
  runMinutes: minutes,
  cost: z.number().min(0).max(1e9).optional().describe("For each piece, beside the machine's time"),
});

const setSchema = z.record(z.string(), z.union([z.string(), z.number()]));

const fastenerSchema = z.looseObject({
  type: z.string(),
  thread: z.string().optional(),
  diameter: lengthSchema.optional(),
  length: lengthSchema.optional(),
});

export const partSchema = z.looseObject({
  id: idSchema,
  name: z.string().optional(),
  revision: z.string().optional(),
  material: z.union([z.string(), z.number()]).optional().describe('A material of the factory'),
  ...surfaceKeys,
  from: idSchema.optional().describe('An earlier part that this one is made from, in place of stock'),
  equation: z
    .string()
    .optional()
    .describe('Over sets and earlier parts; it is planned in place of the features'),
  fastener: fastenerSchema
    .optional()
    .describe('It is bought and not made. Its origin is on its seat, and it is driven along +Z'),
  features: z.array(featureSchema).max(MAX_FEATURES).describe('Applied in order'),
  tasks: z.array(idSchema).optional().describe("The designer's own tasks, beside the planned ones"),
  constraints: z.array(z.string()).optional().describe("The designer's own precedence, in .tasks syntax"),
  pins: z.array(pinSchema).optional().describe('Choices that the planner must keep'),
  steps: z.array(manualStepSchema).optional().describe('Manual steps of the route'),
});

export const FASTENER_TYPES = ['screw', 'bolt', 'nut', 'washer', 'pin', 'rivet'] as const;

const instancePath = z.string().describe('An instance\'s id; within a subassembly, ids joined by "/"');

const mateSchema = z.object({
  type: z.enum(['face', 'concentric']),
  own: faceSchema.extend({ instance: instancePath.optional() }),
  to: faceSchema.extend({ instance: instancePath }),
  offset: lengthSchema.optional().describe('The gap between two faces'),
  flip: z.boolean().optional().describe('Turns the instance end for end on the axis of a concentric mate'),
});

export const instanceSchema = z.looseObject({
  id: idSchema,
  part: idSchema.optional(),
  subassembly: idSchema.optional(),
  fastener: fastenerSchema.optional(),
  at: pointSchema.optional(),
  rotate: pointSchema.optional().describe('Degrees about X, then Y, then Z'),
  direction: directionSchema.optional().describe('The way that a fastener is driven'),
  mates: z
    .array(mateSchema)
    .optional()
    .describe('They move the instance from where "at" and "rotate" put it'),
  in: z
    .object({
      instance: instancePath,
      feature: idSchema,
      copy: faceSchema.shape.copy,
      end: z.enum(['entry', 'far']).optional(),
    })
    .optional()
    .describe('The hole that a fastener sits in, in place of "at" and "direction"'),
});

const subassemblySchema = z.looseObject({ id: idSchema, assembly: z.array(instanceSchema) });

const dismissalSchema = z.object({
  rule: z.string(),
  part: idSchema.optional(),
  features: z.array(idSchema).optional(),
  instances: z.array(instancePath).optional(),
  severity: z
    .enum(['error', 'warning', 'info'])
    .optional()
    .describe('The worst that it covers; a warning by default'),
  reason: z.string().trim().min(1, 'say why it is dismissed'),
});

export const JOINT_TYPES = ['press', 'snap', 'glue', 'screw'] as const;
export const OBJECTIVES = ['time', 'modularity'] as const;

const jointSchema = z.object({
  type: z.enum(JOINT_TYPES),
  between: z.tuple([instancePath, instancePath]),
  direction: directionSchema
    .optional()
    .describe('For a snap: the way that the second goes on; down by default'),
});

export const assemblyPlanSchema = z.looseObject({
  objective: z.enum(OBJECTIVES).optional().describe('What the planner makes least; time by default'),
  cell: z.string().optional().describe('An assembly cell of the factory'),
  base: instancePath.optional().describe('The instance that the rest is built on'),
  subassemblies: z.array(z.array(instancePath)).optional().describe('Instances to put together on their own'),
  constraints: z.array(z.string()).optional().describe('In .tasks syntax: "a < b" brings b to a'),
  joints: z.array(jointSchema).optional().describe('Joints that the geometry does not show'),
  order: z
    .array(z.array(instancePath))
    .optional()
    .describe("The designer's own sequence, a list for each subassembly and the product's last"),
});

export const designSchema = z.looseObject({
  $schema: z.string().optional(),
  format: z.literal('cde'),
  version: z.literal(FORMAT_VERSION),
  name: z.string().optional(),
  revision: z.string().optional(),
  units: z.enum(['mm', 'in']).optional(),
  quantity: z.number().int().min(1).max(1e9).optional().describe('The products in a batch; 1 by default'),
  parameters: z.record(z.string(), lengthSchema).optional(),
  sets: z.record(z.string(), setSchema).optional().describe("The property sets that parts' equations name"),
  parts: z.array(partSchema).max(MAX_PARTS),
  subassemblies: z.array(subassemblySchema).max(MAX_PARTS).optional(),
  assembly: z.array(instanceSchema).optional(),
  assemblyPlan: assemblyPlanSchema.optional(),
  dismissed: z
    .array(dismissalSchema)
    .optional()
    .describe('Findings that the designer has chosen to live with'),
});

export type Design = z.infer<typeof designSchema>;
export type Dismissal = z.infer<typeof dismissalSchema>;
export type Pin = z.infer<typeof pinSchema>;
export type ManualStep = z.infer<typeof manualStepSchema>;
export type Part = z.infer<typeof partSchema>;

/** Keys and indices from the top of the document down to a value. */
export type Path = (string | number)[];

export type Instance = z.infer<typeof instanceSchema>;
export type Wishes = z.infer<typeof assemblyPlanSchema>;
export type DeclaredJoint = z.infer<typeof jointSchema>;
export type Mate = z.infer<typeof mateSchema>;

/** A product of one part goes by that part's name, unless it has its own. */
export const nameOf = ({ name, parts }: Design): string | undefined =>
  name ?? (parts.length === 1 ? parts[0].name : undefined);

/** The instances of the product, or of one of its subassemblies. */
export function instancesIn(design: Design, subassembly?: string): Instance[] {
  return (
    (subassembly === undefined
      ? design.assembly
      : design.subassemblies?.find(({ id }) => id === subassembly)?.assembly) ?? []
  );
}

/** How many instances, at any depth, pass a test. The reader has refused subassemblies that hold themselves. */
export function countInstances(design: Design, counts: (instance: Instance) => boolean): number {
  const known = new Map<string | undefined, number>();
  function countIn(level?: string): number {
    const count =
      known.get(level) ??
      sum(instancesIn(design, level), (instance) =>
        instance.subassembly === undefined ? Number(counts(instance)) : countIn(instance.subassembly),
      );
    known.set(level, count);
    return count;
  }
  return countIn();
}

/** How many of a part are in the finished product: its instances, or one if it is neither placed nor made into another. */
export const instancesOf = (design: Design, partId: string): number =>
  countInstances(design, ({ part }) => part === partId) ||
  Number(!design.parts.some(({ from }) => from === partId));
