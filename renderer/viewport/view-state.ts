/** How the model is looked at. None of it is part of the design. */
import { create } from 'zustand';
import type { Section } from './section.ts';
import { MICE, type Stage } from './stage.ts';

interface ViewState {
  stage?: Stage;
  section?: Section;
  mouse: string;
}

const chosen = localStorage.getItem('mouse') ?? '';

export const useView = create<ViewState>(() => ({
  mouse: Object.hasOwn(MICE, chosen) ? chosen : 'Standard',
}));

export function toggleSection(): void {
  useView.setState(({ section }) => ({
    section: section ? undefined : { axis: 1, share: 0.5, flipped: false },
  }));
}

export function chooseMouse(mouse: string): void {
  localStorage.setItem('mouse', mouse);
  useView.setState({ mouse });
}
