import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  icon: LucideIcon;
  label: string;
  hint?: string;
  disabled?: boolean;
  pressed?: boolean;
  onClick: () => void;
}

export function IconButton({ icon: Icon, label, hint, disabled, pressed, onClick }: Props): ReactNode {
  return (
    <button
      type="button"
      className="icon"
      aria-label={label}
      title={hint ? `${label} (${hint})` : label}
      disabled={disabled}
      aria-pressed={pressed}
      onClick={onClick}
    >
      <Icon />
    </button>
  );
}
