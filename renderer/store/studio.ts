/** The window's state: the open design, what the workers have derived from it, and what the user is looking at. */
import { create } from 'zustand';
import type { DesignPlan } from '../../core/analysis/plan.ts';
import type { Probe } from '../../core/analysis/measure.ts';
import type { DesignView, PartView } from '../../core/analysis/view.ts';
import type { AssemblyTasks } from '../../core/assembly/precedence.ts';
import { editPart } from '../../core/design/edits.ts';
import type { Feature, FeatureTypeName } from '../../core/design/features/index.ts';
import type { Design, Mate, Part } from '../../core/design/schema.ts';
import type { Units } from '../../core/design/units.ts';
import type { MateEnd } from '../../core/editing/instances.ts';
import type { StoredFactory } from '../../core/factory/changes.ts';
import type { Output, RuleFile } from '../../core/host/contract.ts';
import type { Vec3 } from '../../core/maths/vector.ts';
import type { Count } from '../../core/oracle/count.ts';
import type { ChangeoverMatrix } from '../../core/sequencing/changeovers.ts';
import type { Paper } from '../../core/sheets/index.ts';
import type { History } from './history.ts';

export const WORKSPACES = ['design', 'process', 'assembly', 'oracle', 'factory'] as const;
export type Workspace = (typeof WORKSPACES)[number];

interface Question {
  text: string;
  /** The last is the default. */
  choices: string[];
  answer(choice: string | undefined): void;
}

export interface TaskDocument {
  text: string;
  /** From a .sop file; the text has no place for it. */
  matrix?: ChangeoverMatrix;
}

/** What the next click on the model does, where that is more than to select. */
export type Tool =
  | { kind: 'place'; type: FeatureTypeName }
  | { kind: 'reseat'; feature: string }
  /** The first edge makes the feature. */
  | { kind: 'edges'; type: FeatureTypeName; feature?: string }
  | { kind: 'measure'; probes: Probe[] }
  | { kind: 'mate'; type: Mate['type']; first?: MateEnd & { point: Vec3 } }
  | { kind: 'fasten'; type: string };

export interface Studio {
  factory?: StoredFactory;
  library?: Output<'library'>;
  document?: History<Design>;
  /** The factory has been read, and the file that the app was started with is open. */
  hasStarted?: boolean;
  /** Goes up with each design that is opened, so that views start afresh. */
  opened: number;
  /** The design as it would be if what is being typed were committed. */
  preview?: Design;

  tasks?: History<TaskDocument>;
  tasksOpened: number;
  /** Which the Oracle workspace shows when both are open. */
  oracleShows: 'design' | 'file';
  /** The name of the graph of the assembly that it shows, in place of a part's. */
  oracleAssembly?: string;

  /** Each result keeps what it was derived from, which tells whether it is out of date. */
  viewed?: { of: Design; view: DesignView };
  /** The last view that the critics looked at: with them on demand, it may be an old one. */
  checked?: Studio['viewed'];
  /** `replaces` is the plan of the same design and batch before the factory or the rules were changed. */
  planned?: { of: Design; by?: StoredFactory; rules?: RuleFile[]; plan: DesignPlan; replaces?: DesignPlan };
  assemblyTasks?: AssemblyTasks[];
  counted?: { of: DesignPlan; count: Count };

  criticsLive: boolean;
  /** With the critics on demand, the design that they are asked to look at. */
  checkAsked?: Design;
  workspace: Workspace;
  processTab: string;
  paper: Paper;
  theme: 'light' | 'dark';
  selection: { part?: string; feature?: string; instance?: string };
  /** The subassembly that is being worked on, if not the product. */
  level?: string;
  tool?: Tool;
  dragging: boolean;
  /** Only the first `count` features of this part are built. Like `hidden`, it is no part of the design. */
  rolledBack?: { part: string; count: number };
  /** Features and instances that are not drawn, by `hiddenKey`. */
  hidden: string[];
  paletteIsOpen: boolean;
  notice?: { kind: 'error' | 'warning' | 'done'; text: string };
  question?: Question;
}

const chosenTheme = localStorage.getItem('theme');
const dark = chosenTheme ? chosenTheme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;

export const useStudio = create<Studio>(() => ({
  opened: 0,
  tasksOpened: 0,
  oracleShows: 'design',
  criticsLive: localStorage.getItem('critics') !== 'on demand',
  workspace: 'design',
  processTab: 'Route',
  paper:
    (localStorage.getItem('paper') ?? (/-(US|CA)$/.test(navigator.language) && 'Letter')) === 'Letter'
      ? 'Letter'
      : 'A4',
  theme: dark ? 'dark' : 'light',
  selection: {},
  dragging: false,
  hidden: [],
  paletteIsOpen: false,
}));

/** By the roll-back, and then by the whole design: the loop asks about the state before an edit as well as after. */
const shortened = new WeakMap<object, WeakMap<Design, Design>>();

/** What the loop works on. The same state always gives the same object. */
export function shownDesign({ preview, document, rolledBack }: Studio): Design | undefined {
  const whole = preview ?? document?.present;
  if (!whole || !rolledBack) return whole;
  const known = shortened.get(rolledBack) ?? new WeakMap<Design, Design>();
  const design =
    known.get(whole) ?? editPart(whole, rolledBack.part, ({ features }) => features.splice(rolledBack.count));
  shortened.set(rolledBack, known.set(whole, design));
  return design;
}

export const activeFeature = (state: Studio): Feature | undefined =>
  activePart(state)?.features.find(({ id }) => id === state.selection.feature);

export function activeView(state: Studio): PartView | undefined {
  const partId = activePart(state)?.id;
  return state.viewed?.view.parts.find(({ id }) => id === partId);
}

/** The subassembly may have gone with an undo. */
export const activeLevel = ({ level, document }: Studio): string | undefined =>
  document?.present.subassemblies?.find(({ id }) => id === level)?.id;

/** Nothing has been modelled, written or placed yet. */
export const isBlankDesign = ({ parts, assembly }: Design): boolean =>
  !assembly?.some(({ fastener }) => fastener) &&
  parts.every(({ features, equation }) => features.length === 0 && equation === undefined);

export const unitsOf = ({ document }: Studio): Units => document?.present.units ?? 'mm';

export const hiddenKey = (kind: 'feature' | 'instance', owner: string | undefined, id: string): string =>
  JSON.stringify([kind, owner, id]);

export function toggleHidden(key: string): void {
  useStudio.setState(({ hidden }) => ({
    hidden: hidden.includes(key) ? hidden.filter((other) => other !== key) : [...hidden, key],
  }));
}

export function selectInstance(instance: string | undefined): void {
  useStudio.setState(({ selection }) => ({ selection: { part: selection.part, instance } }));
}

export function takeTool(tool?: Tool): void {
  useStudio.setState({ tool });
}

export function activePart({ document, selection }: Studio): Part | undefined {
  const parts = document?.present.parts;
  return parts?.find(({ id }) => id === selection.part) ?? parts?.[0];
}

export const showsTaskFile = ({ tasks, oracleShows, document }: Studio): boolean =>
  tasks !== undefined && (oracleShows === 'file' || !document);

export const taskFileIsInFront = (state: Studio): boolean =>
  state.workspace === 'oracle' && showsTaskFile(state);

/** What Save and Undo act on. */
export const frontDocument = (state: Studio): History<unknown> | undefined =>
  taskFileIsInFront(state) ? state.tasks : state.document;

export const quantityOf = (state: Studio): number => state.document?.present.quantity ?? 1;

export const viewIsStale = (state: Studio): boolean => state.viewed?.of !== shownDesign(state);

export const planIsStale = (state: Studio): boolean =>
  state.planned?.of !== shownDesign(state) ||
  state.planned?.by !== state.factory ||
  state.planned?.rules !== state.library?.rules;

export const countIsStale = (state: Studio): boolean =>
  planIsStale(state) || state.counted?.of !== state.planned?.plan;

export function select(part: string | undefined, feature?: string): void {
  useStudio.setState({ selection: { part, feature } });
}
