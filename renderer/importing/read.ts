/** Reads a CAD or mesh file in a worker of its own. Nothing of the open design changes until that has ended well. */
import { proxy, transfer } from 'comlink';
import { create } from 'zustand';
import type { Design } from '../../core/design/schema.ts';
import { MM_PER, type FileUnits } from '../../core/design/units.ts';
import { formatNamedBy, IMPORT_FORMATS } from '../../core/formats/names.ts';
import type { OpenedFile } from '../../core/host/contract.ts';
import type { ImportOptions } from '../../core/importing/design.ts';
import { InputError, messageOf } from '../../core/input/errors.ts';
import type { Vec3 } from '../../core/maths/vector.ts';
import { ask } from '../store/messages.ts';
import { useStudio } from '../store/studio.ts';
import type { ImportApi } from '../workers/import.worker.ts';
import ImportWorker from '../workers/import.worker.ts?worker';
import { withWorker } from '../workers/once.ts';

interface Progress {
  file: string;
  doing: string;
  /** From 0 to 1, where it is known. */
  share?: number;
  cancel(): void;
}

export const useImporting = create<{ progress?: Progress }>(() => ({}));

const UNIT_NAMES: [string, FileUnits][] = [
  ['Metres', 'm'],
  ['Centimetres', 'cm'],
  ['Inches', 'in'],
  ['Millimetres', 'mm'],
];

/** A part smaller than this, in mm, was likely drawn in a larger unit. */
const SMALL_MM = 6;

async function askUnits(file: string, size: Vec3): Promise<FileUnits | undefined> {
  const likely = [...UNIT_NAMES]
    .reverse()
    .find(([, units]) => units !== 'cm' && MM_PER[units] * Math.max(...size) >= SMALL_MM);
  const names = [...UNIT_NAMES.filter((choice) => choice !== likely), ...(likely ? [likely] : [])].map(
    ([name]) => name,
  );
  const choice = await ask(
    `${file} does not say its units. It measures ${size.map((length) => Number(length.toPrecision(4))).join(' × ')}, in:`,
    names,
  );
  return UNIT_NAMES.find(([name]) => name === choice)?.[1];
}

/** Undefined if the user cancels. */
export async function readImport(
  { name, bytes }: OpenedFile,
  earlier: Pick<ImportOptions, 'units' | 'frame'> = {},
): Promise<Design | undefined> {
  const format = formatNamedBy(name, IMPORT_FORMATS, 'a CAD or mesh file');
  const cancelled = new Promise<undefined>((resolve) =>
    useImporting.setState({ progress: { file: name, doing: 'Reading', cancel: () => resolve(undefined) } }),
  );
  const report = (doing: string, share: number): void =>
    useImporting.setState(({ progress }) => ({
      progress: progress && { ...progress, doing, share: share || undefined },
    }));
  try {
    return await withWorker<ImportApi, Design | undefined>(new ImportWorker(), (api) => {
      const work = async (): Promise<Design | undefined> => {
        const size = await api.read(format, transfer(bytes, [bytes.buffer]));
        const units = size && (earlier.units ?? (await askUnits(name, size)));
        if (size && !units) return undefined;
        const material = useStudio.getState().factory?.materials[0]?.name;
        return api.recognise({ file: name, material, units, frame: earlier.frame }, proxy(report));
      };
      return Promise.race([work(), cancelled]);
    });
  } catch (error) {
    const isOurs = !(error instanceof Error && error.name === 'InputError');
    throw new InputError(
      `${isOurs ? 'the importer failed, and nothing was changed: ' : ''}${messageOf(error)}`,
      { file: name },
    );
  } finally {
    useImporting.setState({ progress: undefined });
  }
}
