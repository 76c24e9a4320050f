/** The Host as the page sees it: over the desktop bridge if there is one, else over HTTP. */
import type { DesktopBridge } from '../../core/host/commands.ts';
import { CALLS, replySchema, type CallName, type Host, type Slot } from '../../core/host/contract.ts';
import { decodeMessage, encodeMessage } from '../../core/host/wire.ts';
import { download, upload } from './browser-files.ts';

declare global {
  interface Window {
    cde?: DesktopBridge;
  }
}

export const desktop = window.cde;

/** The token leaves the address bar at once, and is kept for this tab alone. */
function sessionToken(): string {
  const given = new URLSearchParams(location.hash.slice(1)).get('token');
  if (given) {
    sessionStorage.setItem('token', given);
    history.replaceState(null, '', location.pathname);
  }
  return sessionStorage.getItem('token') ?? '';
}

async function post(name: string, input: unknown, keepalive = false): Promise<string> {
  const request = {
    keepalive,
    method: 'POST',
    headers: { authorization: `Bearer ${sessionToken()}` },
    body: encodeMessage(input),
  };
  const response = await fetch(`/api/${name}`, request).catch(() => {
    throw new Error(
      'The server does not answer. Is "cde serve" still running? Save as still keeps your work.',
    );
  });
  return response.text();
}

async function call(name: CallName, input: unknown): Promise<unknown> {
  const message = await (desktop ? desktop.call(name, input) : post(name, input));
  const reply = replySchema.parse(typeof message === 'string' ? decodeMessage(message) : message);
  if (!reply.ok) throw new Error(reply.message);
  return reply.value;
}

const remote: Host = {
  factory: async (input) => CALLS.factory.output.parse(await call('factory', input)),
  factories: async (input) => CALLS.factories.output.parse(await call('factories', input)),
  changeFactory: async (input) => CALLS.changeFactory.output.parse(await call('changeFactory', input)),
  manageFactories: async (input) => CALLS.manageFactories.output.parse(await call('manageFactories', input)),
  backUpFactory: async (input) => CALLS.backUpFactory.output.parse(await call('backUpFactory', input)),
  releasedParts: async (input) => CALLS.releasedParts.output.parse(await call('releasedParts', input)),
  releasedPart: async (input) => CALLS.releasedPart.output.parse(await call('releasedPart', input)),
  releasePart: async (input) => CALLS.releasePart.output.parse(await call('releasePart', input)),
  removeReleased: async (input) => CALLS.removeReleased.output.parse(await call('removeReleased', input)),
  library: async (input) => CALLS.library.output.parse(await call('library', input)),
  keepRules: async (input) => CALLS.keepRules.output.parse(await call('keepRules', input)),
  startFile: async (input) => CALLS.startFile.output.parse(await call('startFile', input)),
  openFile: async (input) => CALLS.openFile.output.parse(await call('openFile', input)),
  saveFile: async (input) => CALLS.saveFile.output.parse(await call('saveFile', input)),
  exportFile: async (input) => CALLS.exportFile.output.parse(await call('exportFile', input)),
  recentFiles: async (input) => CALLS.recentFiles.output.parse(await call('recentFiles', input)),
  addRecent: async (input) => CALLS.addRecent.output.parse(await call('addRecent', input)),
  openRecent: async (input) => CALLS.openRecent.output.parse(await call('openRecent', input)),
  keepCopy: async (input) => CALLS.keepCopy.output.parse(await call('keepCopy', input)),
  dropCopy: async (input) => CALLS.dropCopy.output.parse(await call('dropCopy', input)),
  abandonedCopies: async (input) => CALLS.abandonedCopies.output.parse(await call('abandonedCopies', input)),
  takeCopy: async (input) => CALLS.takeCopy.output.parse(await call('takeCopy', input)),
  discardCopy: async (input) => CALLS.discardCopy.output.parse(await call('discardCopy', input)),
};

/** The request outlives the page, which is not there to hear how it went. */
export function dropCopyOnLeaving(slot: Slot): void {
  post('dropCopy', slot, true).catch(() => undefined);
}

/** In a browser, only files that the host opened are saved in place; the others are uploads and downloads. */
export const host: Host = desktop
  ? remote
  : {
      ...remote,
      openFile: upload,
      saveFile: (file) => (file.handle ? remote.saveFile(file) : download(file)),
      exportFile: download,
    };
