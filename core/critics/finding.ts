/** What the critics report. */
import type { DeclaredJoint } from '../design/schema.ts';
import type { Length } from '../design/values.ts';
import type { TableName } from '../factory/schema.ts';
import type { Vec3 } from '../maths/vector.ts';

export const SEVERITIES = ['error', 'warning', 'info'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** Where a limit came from: a row of the factory by its name, or a whole table that lacks what is needed. */
export interface Source {
  table: TableName;
  row?: string;
}

/** New values for keys of a feature or an instance, or for a parameter, as a design file has them: in its units. */
export type Change =
  | (({ part: string; feature: string } | { level?: string; instance: string }) & {
      values: Record<string, unknown>;
    })
  | { parameter: string; value: Length }
  | { joint: DeclaredJoint };

/** A remedy that one click applies. */
export interface Fix {
  label: string;
  changes: Change[];
}

export interface Finding {
  rule: string;
  severity: Severity;
  /** Empty where the finding is about the product as a whole, or about fasteners. */
  part: string;
  features: string[];
  /** For an assembly rule, the paths of the instances. Its mark is then placed in the product, not in the part. */
  instances?: string[];
  /** What is wrong, by how much, and what to do. */
  message: string;
  /** Lines to draw on the model, and a few words to put beside the first. */
  mark?: { lines: [Vec3, Vec3][]; label: string };
  source?: Source;
  /** The best first. */
  fixes?: Fix[];
  /** A key of the features that the designer is asked to fill in. */
  asks?: 'tolerance';
  /** The designer's reason for living with it. */
  dismissed?: string;
}

/** "Limits: thin-wall plastic" */
export const describeSource = ({ table, row }: Source): string =>
  `${table[0].toUpperCase()}${table.slice(1)}${row === undefined ? '' : `: ${row}`}`;
