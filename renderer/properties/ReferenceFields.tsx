/** The fields in which a feature names others: its face, its edges, or the features that it copies. */
import { Crosshair, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { z } from 'zod';
import { setFeature } from '../../core/design/edits.ts';
import { edgesSchema } from '../../core/design/features/blends.ts';
import type { Feature } from '../../core/design/features/index.ts';
import { faceSchema } from '../../core/design/values.ts';
import { edit } from '../store/editing.ts';
import { activePart, takeTool, useStudio } from '../store/studio.ts';
import { faceName } from '../viewport/targets.ts';
import { IconButton } from '../widgets/IconButton.tsx';

interface Props {
  part: string;
  feature: Feature;
}

export function Listed({
  text,
  onRemove,
  children,
}: {
  text: string;
  onRemove: () => void;
  children?: ReactNode;
}): ReactNode {
  return (
    <li>
      <span title={text}>{text}</span>
      {children}
      <IconButton icon={X} label={`Remove ${text}`} onClick={onRemove} />
    </li>
  );
}

export function FaceField({ feature }: Props): ReactNode {
  const on = faceSchema.safeParse(feature.on).data;
  return (
    <button
      className="wide"
      title={on ? 'Pick another face' : 'It is placed by its numbers alone'}
      onClick={() => takeTool({ kind: 'reseat', feature: feature.id })}
    >
      <Crosshair /> <span>{on ? faceName(on) : 'Pick a face'}</span>
    </button>
  );
}

export function EdgesField({ part, feature }: Props): ReactNode {
  const edges = edgesSchema.parse(feature.edges);
  return (
    <ul className="listed">
      {edges.map((edge) => (
        <Listed
          key={JSON.stringify(edge)}
          text={edge.map(faceName).join(', ')}
          onRemove={() =>
            edit(`Remove an edge from ${feature.id}`, (design) =>
              setFeature(design, part, feature.id, { edges: edges.filter((other) => other !== edge) }),
            )
          }
        />
      ))}
      <li>
        <button
          className="wide"
          onClick={() => takeTool({ kind: 'edges', type: feature.type, feature: feature.id })}
        >
          <Crosshair /> Pick edges
        </button>
      </li>
    </ul>
  );
}

export function FeaturesField({ part, feature }: Props): ReactNode {
  const features = useStudio((state) => activePart(state)?.features) ?? [];
  const chosen = z.array(z.string()).parse(feature.of);
  const set = (of: string[]): void =>
    edit(`Change what ${feature.id} copies`, (design) => setFeature(design, part, feature.id, { of }));
  const earlier = features.slice(0, features.indexOf(feature)).map(({ id }) => id);
  return (
    <ul className="listed">
      {chosen.map((id) => (
        <Listed key={id} text={id} onRemove={() => set(chosen.filter((other) => other !== id))} />
      ))}
      <li>
        <select
          aria-label="Add a feature to copy"
          value=""
          onChange={({ target }) =>
            set([...chosen, target.value].sort((a, b) => earlier.indexOf(a) - earlier.indexOf(b)))
          }
        >
          <option value="">Add…</option>
          {earlier
            .filter((id) => !chosen.includes(id))
            .map((id) => (
              <option key={id}>{id}</option>
            ))}
        </select>
      </li>
    </ul>
  );
}
