/** The window's state: the open design, what the workers have derived from it, and what the user is looking at. */
import { create } from 'zustand';
import type { DesignPlan } from '../../core/analysis/plan.ts';
import type { DesignView } from '../../core/analysis/view.ts';
import type { Design, Part } from '../../core/design/schema.ts';
import type { Factory } from '../../core/factory/schema.ts';
import type { Output } from '../../core/host/contract.ts';
import type { Count } from '../../core/oracle/count.ts';
import type { ChangeoverMatrix } from '../../core/sequencing/changeovers.ts';
import type { History } from './history.ts';

export const WORKSPACES = ['design', 'process', 'oracle', 'factory'] as const;
export type Workspace = (typeof WORKSPACES)[number];

export interface Question {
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

export interface Studio {
  factory?: Factory;
  library?: Output<'library'>;
  document?: History<Design>;
  /** Goes up with each design that is opened, so that views start afresh. */
  opened: number;
  /** The design as it would be if what is being typed were committed. */
  preview?: Design;
  quantity: number;

  tasks?: History<TaskDocument>;
  tasksOpened: number;
  /** Which the Oracle workspace shows when both are open. */
  oracleShows: 'design' | 'file';

  /** Each result keeps what it was derived from, which tells whether it is out of date. */
  viewed?: { of: Design; view: DesignView };
  planned?: { of: Design; plan: DesignPlan };
  counted?: { of: DesignPlan; count: Count };

  workspace: Workspace;
  theme: 'light' | 'dark';
  selection: { part?: string; feature?: string };
  notice?: { kind: 'error' | 'done'; text: string };
  question?: Question;
}

const chosenTheme = localStorage.getItem('theme');
const dark = chosenTheme ? chosenTheme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;

export const useStudio = create<Studio>(() => ({
  opened: 0,
  tasksOpened: 0,
  oracleShows: 'design',
  quantity: 1,
  workspace: 'design',
  theme: dark ? 'dark' : 'light',
  selection: {},
}));

export const shownDesign = (state: Studio): Design | undefined => state.preview ?? state.document?.present;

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

export const viewIsStale = (state: Studio): boolean => state.viewed?.of !== shownDesign(state);

export const planIsStale = (state: Studio): boolean =>
  state.planned?.of !== shownDesign(state) || state.planned?.plan.quantity !== state.quantity;

export const countIsStale = (state: Studio): boolean =>
  planIsStale(state) || state.counted?.of !== state.planned?.plan;

export function select(part: string | undefined, feature?: string): void {
  useStudio.setState({ selection: { part, feature } });
}
