import '../core/model/field-schemas.ts';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { listenToKeys } from './panels/keyboard.ts';
import { connectHost } from './connect-host.ts';
import { App } from './panels/App.tsx';
import { startSessionWhenIdle } from './state/work.ts';
import './styles/index.css';

const root = document.getElementById('app');
// At once, so that the viewport has its size and the features listen before a file can arrive.
if (root) flushSync(() => createRoot(root).render(<App />));
listenToKeys();
connectHost();
startSessionWhenIdle();
