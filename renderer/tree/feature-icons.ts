import { Box, CircleDot, Cylinder, SquareSquare, type LucideIcon } from 'lucide-react';
import type { FeatureTypeName } from '../../core/design/features/index.ts';

export const FEATURE_ICONS: Record<FeatureTypeName, LucideIcon> = {
  box: Box,
  cylinder: Cylinder,
  hole: CircleDot,
  pocket: SquareSquare,
};
