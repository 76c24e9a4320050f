import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Findings } from '../findings/Findings.tsx';
import { Properties } from '../properties/Properties.tsx';
import { FeatureTree } from '../tree/FeatureTree.tsx';
import { Viewport } from '../viewport/Viewport.tsx';

export function DesignWorkspace(): ReactNode {
  return (
    <Group>
      <Panel defaultSize={310} minSize={260} groupResizeBehavior="preserve-pixel-size">
        <Group orientation="vertical">
          <Panel defaultSize="42%" minSize={100}>
            <FeatureTree />
          </Panel>
          <Separator />
          <Panel minSize={120}>
            <Properties />
          </Panel>
        </Group>
      </Panel>
      <Separator />
      <Panel minSize={360}>
        <Viewport />
      </Panel>
      <Separator />
      <Panel defaultSize={290} minSize={200} groupResizeBehavior="preserve-pixel-size">
        <Findings />
      </Panel>
    </Group>
  );
}
