import type { ReactNode } from 'react';
import { activePart, showsTaskFile, useStudio } from '../store/studio.ts';

/** No part's id starts with a space. */
const ASSEMBLY = ' assembly ';

/** Which part's tasks to show, the assembly's or the task file's. Shown only where there is a choice. */
export function SourcePicker(): ReactNode {
  const parts = useStudio((state) => state.document?.present.parts) ?? [];
  const graphs = useStudio((state) => state.assemblyTasks) ?? [];
  const file = useStudio((state) => state.tasks?.file.name);
  const graph = useStudio((state) => graphs.find(({ name }) => name === state.oracleAssembly));
  const shown = useStudio((state) =>
    showsTaskFile(state) ? '' : graph ? ASSEMBLY + graph.name : activePart(state)?.id,
  );
  if (parts.length + graphs.length + Number(file !== undefined) < 2) return null;
  function show(value: string): void {
    if (!value) useStudio.setState({ oracleShows: 'file' });
    else if (value.startsWith(ASSEMBLY))
      useStudio.setState({ oracleShows: 'design', oracleAssembly: value.slice(ASSEMBLY.length) });
    else useStudio.setState({ oracleShows: 'design', oracleAssembly: undefined, selection: { part: value } });
  }
  return (
    <select aria-label="Tasks of" value={shown} onChange={({ target }) => show(target.value)}>
      {parts.map(({ id, name }) => (
        <option key={id} value={id}>
          {name ?? id}
        </option>
      ))}
      {graphs.map(({ name }) => (
        <option key={name} value={ASSEMBLY + name}>
          Assembly, {name}
        </option>
      ))}
      {file !== undefined && <option value="">{file}</option>}
    </select>
  );
}
