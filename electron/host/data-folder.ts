import { homedir } from 'node:os';
import { join } from 'node:path';

/** The system's usual folder for an application's data, unless CDE_HOME names another. */
export function dataFolder({ env, platform } = process): string {
  if (env.CDE_HOME) return env.CDE_HOME;
  if (platform === 'win32') return join(env.APPDATA ?? join(homedir(), 'AppData', 'Roaming'), 'CDE Studio');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'CDE Studio');
  return join(env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'CDE Studio');
}
