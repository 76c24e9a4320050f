import './design.css';
import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Bill } from '../assembly/Bill.tsx';
import { Graphs } from '../assembly/Graphs.tsx';
import { InstanceProperties } from '../assembly/InstanceProperties.tsx';
import { InstanceTree } from '../assembly/InstanceTree.tsx';
import { ModeSwitch } from '../assembly/ModeSwitch.tsx';
import { PlannerForm } from '../assembly/PlannerForm.tsx';
import { Player } from '../assembly/Player.tsx';
import { useSequence } from '../assembly/sequence.ts';
import { Steps } from '../assembly/Steps.tsx';
import { Findings } from '../findings/Findings.tsx';
import { Parameters } from '../properties/Parameters.tsx';
import { Properties } from '../properties/Properties.tsx';
import { useStudio } from '../store/studio.ts';
import { Equation } from '../tree/Equation.tsx';
import { FeatureTree } from '../tree/FeatureTree.tsx';
import { SimilarParts } from '../variants/SimilarParts.tsx';
import { Viewport } from '../viewport/Viewport.tsx';

/** The Design and Assembly workspaces: one viewport, with other panels round it. */
export function DesignWorkspace(): ReactNode {
  const assembling = useStudio((state) => state.workspace === 'assembly');
  const sequencing = useSequence(({ mode }) => assembling && mode === 'sequence');
  return (
    <Group>
      <Panel defaultSize={310} minSize={260} groupResizeBehavior="preserve-pixel-size">
        <div className="column-of">
          {assembling && <ModeSwitch />}
          {sequencing ? (
            <Steps />
          ) : (
            <Group orientation="vertical">
              <Panel defaultSize="50%" minSize={100}>
                <div className="tree-stack">
                  {assembling ? <InstanceTree /> : <FeatureTree />}
                  {!assembling && <Equation />}
                </div>
              </Panel>
              <Separator />
              <Panel minSize={120}>{assembling ? <InstanceProperties /> : <Properties />}</Panel>
            </Group>
          )}
        </div>
      </Panel>
      <Separator />
      <Panel minSize={360}>
        <Group orientation="vertical">
          <Panel id="model" minSize={200}>
            <Viewport />
          </Panel>
          {sequencing && (
            <>
              <Separator />
              <Panel id="graphs" defaultSize="38%" minSize={37}>
                <div className="column-of">
                  <Player />
                  <Graphs />
                </div>
              </Panel>
            </>
          )}
        </Group>
      </Panel>
      <Separator />
      <Panel defaultSize={290} minSize={200} groupResizeBehavior="preserve-pixel-size">
        <Group orientation="vertical">
          <Panel defaultSize="56%" minSize={100}>
            <div className="over-similar">
              <Findings />
              {!assembling && <SimilarParts />}
            </div>
          </Panel>
          <Separator />
          <Panel minSize={80}>{sequencing ? <PlannerForm /> : assembling ? <Bill /> : <Parameters />}</Panel>
        </Group>
      </Panel>
    </Group>
  );
}
