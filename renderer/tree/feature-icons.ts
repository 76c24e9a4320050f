import {
  ArrowUpFromLine,
  Box,
  Circle,
  CircleDashed,
  CircleDot,
  Cone,
  Cylinder,
  Disc2,
  Donut,
  FileBox,
  FlipHorizontal2,
  Grip,
  Octagon,
  Pill,
  Rotate3d,
  ScanSearch,
  SquareRoundCorner,
  SquareSquare,
  Torus,
  TrendingDown,
  type LucideIcon,
} from 'lucide-react';
import type { Feature, FeatureTypeName } from '../../core/design/features/index.ts';
import { typeOfKind } from '../../core/design/features/recognised.ts';

export const FEATURE_ICONS: Record<FeatureTypeName, LucideIcon> = {
  box: Box,
  cylinder: Cylinder,
  cone: Cone,
  sphere: Circle,
  tube: Donut,
  extrude: ArrowUpFromLine,
  revolve: Rotate3d,
  hole: CircleDot,
  pocket: SquareSquare,
  slot: Pill,
  step: TrendingDown,
  boss: Disc2,
  groove: Torus,
  chamfer: Octagon,
  fillet: SquareRoundCorner,
  'linear-pattern': Grip,
  'circular-pattern': CircleDashed,
  mirror: FlipHorizontal2,
  import: FileBox,
  recognised: ScanSearch,
};

export const iconOf = (feature: Feature): LucideIcon =>
  FEATURE_ICONS[feature.type === 'recognised' ? typeOfKind(feature.kind) : feature.type];
