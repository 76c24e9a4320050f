/** Finds and loads the user's factory. The window and the command line share one. */
import { mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Factory } from '../../core/factory/schema.ts';
import { loadFactory } from '../../db/factory-database.ts';
import { fileError } from './files.ts';
import { starterFactory } from './library.ts';

/** The system's usual folder for an application's data, unless CDE_HOME names another. */
export function dataFolder({ env, platform } = process): string {
  if (env.CDE_HOME) return env.CDE_HOME;
  if (platform === 'win32') return join(env.APPDATA ?? join(homedir(), 'AppData', 'Roaming'), 'CDE Studio');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'CDE Studio');
  return join(env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'CDE Studio');
}

export function openFactory(resources: string, file = join(dataFolder(), 'factory.sqlite')): Factory {
  try {
    mkdirSync(dirname(file), { recursive: true });
  } catch (error) {
    throw fileError(error, file, 'created');
  }
  return loadFactory(file, () => starterFactory(resources));
}
