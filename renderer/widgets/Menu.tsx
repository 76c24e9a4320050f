import { ChevronDown, ChevronRight } from 'lucide-react';
import { ContextMenu, DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';

export interface MenuItem {
  label: string;
  hint?: string;
  disabled?: boolean;
  run: () => void;
}

export interface Submenu {
  label: string;
  disabled?: boolean;
  groups: MenuItem[][];
}

function ContextItems({ items }: { items: () => MenuItem[] }): ReactNode {
  return (
    <ContextMenu.Group>
      {items().map((item) => (
        <ContextMenu.Item key={item.label} disabled={item.disabled} onSelect={item.run}>
          {item.label} <span className="muted">{item.hint}</span>
        </ContextMenu.Item>
      ))}
    </ContextMenu.Group>
  );
}

/** Gives its child a right-click menu, whose items are asked for as it opens. */
export function WithMenu({ items, children }: { items: () => MenuItem[]; children: ReactNode }): ReactNode {
  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger asChild>{children}</ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content
          className="menu"
          collisionPadding={8}
          onCloseAutoFocus={(event) => document.activeElement?.matches('input') && event.preventDefault()}
        >
          <ContextItems items={items} />
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}

function Groups({ groups }: { groups: (MenuItem | Submenu)[][] }): ReactNode {
  return groups
    .filter((items) => items.length > 0)
    .map((items) => (
      <DropdownMenu.Group key={items[0].label}>
        {items.map((item) =>
          'groups' in item ? (
            <DropdownMenu.Sub key={item.label}>
              <DropdownMenu.SubTrigger disabled={item.disabled}>
                {item.label} <ChevronRight className="muted" />
              </DropdownMenu.SubTrigger>
              <DropdownMenu.Portal>
                <DropdownMenu.SubContent
                  className="menu"
                  sideOffset={4}
                  alignOffset={-5}
                  collisionPadding={8}
                >
                  <Groups groups={item.groups} />
                </DropdownMenu.SubContent>
              </DropdownMenu.Portal>
            </DropdownMenu.Sub>
          ) : (
            <DropdownMenu.Item key={item.label} disabled={item.disabled} onSelect={item.run}>
              {item.label} <span className="muted">{item.hint}</span>
            </DropdownMenu.Item>
          ),
        )}
      </DropdownMenu.Group>
    ));
}

/** Not modal: the modal kind injects a style element, which the page's policy forbids. */
export function Menu({ label, groups }: { label: string; groups: (MenuItem | Submenu)[][] }): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger className="quiet" disabled={groups.every((items) => items.length === 0)}>
        {label} <ChevronDown />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="start" sideOffset={4} collisionPadding={8}>
          <Groups groups={groups} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
