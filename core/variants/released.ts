/** What is kept of a released part. */
import { z } from 'zod';
import { manualStepSchema } from '../design/schema.ts';
import { MM_PER, rounded, type Units } from '../design/units.ts';

const text = z.string().max(500);

/** One thing that the planner plans, in the terms by which it is compared with another. */
const traitSchema = z.object({
  /** As the names of its tasks start. */
  name: z.string(),
  /** "tapped hole", "pocket", "turned section": only traits of one kind are compared. */
  kind: z.string(),
  sizesMm: z.array(z.number()).length(3),
  /** ISO 286, where it has a tolerance. */
  grade: z.number().optional(),
  finishRa: z.number().optional(),
  /** Whether it is made along the part's main axis, or from the side. */
  isAcross: z.boolean(),
  count: z.number(),
});

const profileSchema = z.object({
  /** Nine digits. */
  code: z.string().regex(/^\d{9}$/),
  material: z.string(),
  /** The largest first. */
  sizesMm: z.array(z.number()).length(3),
  traits: z.array(traitSchema),
});

const operationSchema = z.object({
  number: z.number(),
  task: z.string(),
  process: z.string(),
  description: z.string(),
  machine: z.string(),
  tool: z.string(),
  setupMinutes: z.number(),
  runMinutes: z.number(),
  cost: z.number(),
});

/** Enough to list, search and compare. */
const summarySchema = z.object({
  name: text.min(1),
  revision: text.min(1),
  note: text,
  /** 2024-01-31 */
  date: z.string(),
  profile: profileSchema,
  machines: z.array(z.string()),
  quantity: z.number(),
  unitCost: z.number(),
});

const recordSchema = z.object({
  /** A design file with the part, and any that it is made from. */
  design: z.string(),
  stock: z.string(),
  operations: z.array(operationSchema),
  routes: z.array(z.object({ feature: z.string(), route: z.string() })),
  /** The times that the user had set in place of the planner's. */
  times: z.array(
    z.object({ task: z.string(), setupMinutes: z.number().optional(), runMinutes: z.number().optional() }),
  ),
  steps: z.array(manualStepSchema),
});

export const releaseSchema = z.object({ summary: summarySchema, record: recordSchema });
export const listedSchema = summarySchema.extend({ id: z.number().int() });

export type Trait = z.infer<typeof traitSchema>;
export type Profile = z.infer<typeof profileSchema>;
export type Summary = z.infer<typeof summarySchema>;
export type ListedPart = z.infer<typeof listedSchema>;
export type Release = z.infer<typeof releaseSchema>;

export const titleOf = ({ name, revision }: Pick<Summary, 'name' | 'revision'>): string =>
  `${name}, rev. ${revision}`;

/** "120 × 80 × 20 mm" */
export const describeSize = ({ sizesMm }: Profile, units: Units): string =>
  `${sizesMm.map((mm) => rounded(mm / MM_PER[units], units === 'mm' ? 1 : 3)).join(' × ')} ${units}`;

/** The local date, as a summary has it. */
export const today = (): string => new Date().toLocaleDateString('sv');
