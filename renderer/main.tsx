import './workers/no-eval.ts';
import '@fontsource-variable/inter';
import './theme.css';
import './widgets/widgets.css';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App.tsx';
import { listenForCommands } from './shell/commands.ts';
import { start } from './store/start.ts';

const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);
listenForCommands();
void start();
