import './shell.css';
import type { ReactNode } from 'react';
import { DesignWorkspace } from '../design/DesignWorkspace.tsx';
import { FactoryWorkspace } from '../factory/FactoryWorkspace.tsx';
import { ImportProgress } from '../importing/ImportProgress.tsx';
import { OracleWorkspace } from '../oracle/OracleWorkspace.tsx';
import { ProcessWorkspace } from '../process/ProcessWorkspace.tsx';
import { useStudio } from '../store/studio.ts';
import { ReleasedDialog } from '../variants/ReleasedDialog.tsx';
import { Notice, QuestionDialog } from './Messages.tsx';
import { Palette } from './Palette.tsx';
import { StatusBar } from './StatusBar.tsx';
import { Toolbar } from './Toolbar.tsx';
import { Welcome } from './Welcome.tsx';

function Workspaces(): ReactNode {
  const workspace = useStudio((state) => state.workspace);
  const hasDesign = useStudio((state) => state.document !== undefined);
  const inOracle = useStudio((state) => workspace === 'oracle' && (hasDesign || state.tasks !== undefined));
  return (
    <>
      {/* Kept while hidden, so that the model is found as it was left. */}
      {hasDesign && (
        <div className="workspace" hidden={workspace !== 'design' && workspace !== 'assembly'}>
          <DesignWorkspace />
        </div>
      )}
      {!hasDesign && !inOracle && workspace !== 'factory' && <Welcome />}
      {hasDesign && workspace === 'process' && <ProcessWorkspace />}
      {inOracle && <OracleWorkspace />}
      {workspace === 'factory' && <FactoryWorkspace />}
    </>
  );
}

export function App(): ReactNode {
  return (
    <div className="app">
      <Toolbar />
      <main>
        <Workspaces />
        <Notice />
      </main>
      <StatusBar />
      <ReleasedDialog />
      <QuestionDialog />
      <ImportProgress />
      <Palette />
    </div>
  );
}
