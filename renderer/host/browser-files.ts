/** Opening and saving as a browser does them. */
import type { OpenedFile } from '../../core/host/contract.ts';
import { InputError } from '../../core/input/errors.ts';
import { MAX_FILE_BYTES } from '../../core/input/text.ts';

export async function upload(): Promise<OpenedFile | null> {
  const file = await new Promise<File | undefined>((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file' });
    input.addEventListener('change', () => resolve(input.files?.[0]));
    input.addEventListener('cancel', () => resolve(undefined));
    input.click();
  });
  return file ? readFile(file) : null;
}

/** One that was picked or dropped. It has no handle, so it is not saved in place. */
export async function readFile(file: File): Promise<OpenedFile> {
  if (file.size > MAX_FILE_BYTES)
    throw new InputError(`it is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB`, { file: file.name });
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

export async function download({
  name,
  bytes,
}: {
  name: string;
  bytes: Uint8Array;
}): Promise<{ name: string }> {
  const href = URL.createObjectURL(new Blob([bytes.slice()]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return { name };
}
