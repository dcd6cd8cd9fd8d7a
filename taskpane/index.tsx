import { createRoot } from 'react-dom/client';
import { App } from './components/app';
import './pane.css';

/** Draws the task pane in `element`. Call it once Office is ready. */
export function mountPane(element: HTMLElement): void {
  createRoot(element).render(<App />);
}
