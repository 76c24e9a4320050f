import { useId, useState, type ReactNode } from 'react';

interface Props {
  tasks: string[];
  action: string;
  onSubmit: (first: string, second: string) => void;
}

/** Two tasks chosen by name: the keyboard's way to do what dragging does. */
export function TaskPair({ tasks, action, onSubmit }: Props): ReactNode {
  const [names, setNames] = useState(['', '']);
  const list = useId();
  const field = (index: number, label: string): ReactNode => (
    <input
      aria-label={label}
      aria-invalid={names[index] !== '' && !tasks.some((task) => task.startsWith(names[index]))}
      placeholder={label}
      list={list}
      value={names[index]}
      spellCheck={false}
      onChange={({ target }) => setNames(names.map((name, i) => (i === index ? target.value : name)))}
    />
  );
  return (
    <form
      className="pair"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(names[0], names[1]);
      }}
    >
      {field(0, 'First task')} &lt; {field(1, 'Second task')}
      <button disabled={!names.every((name) => tasks.includes(name))}>{action}</button>
      <datalist id={list}>
        {tasks.map((task) => (
          <option key={task}>{task}</option>
        ))}
      </datalist>
    </form>
  );
}
