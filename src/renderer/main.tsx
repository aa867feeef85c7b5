import './styles/tokens.css';
import './styles/base.css';
import { createRoot } from 'react-dom/client';
import { prepareLaws } from './dashboard/prepare-laws';
import { App } from './frame/app';
import { startUp } from './frame/start-up';

createRoot(document.getElementById('root') as HTMLElement).render(<App />);
void startUp().then(() => prepareLaws());
