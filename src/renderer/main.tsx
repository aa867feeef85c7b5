import './styles/tokens.css';
import './styles/base.css';
import { createRoot } from 'react-dom/client';
import { App } from './frame/app';
import { startUp } from './frame/start-up';

createRoot(document.getElementById('root') as HTMLElement).render(<App />);
void startUp();
