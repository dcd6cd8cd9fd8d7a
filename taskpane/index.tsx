import { createRoot } from 'react-dom/client';

/** Draws the task pane in `element`. Call it once Office is ready. */
export function mountPane(element: HTMLElement): void {
  createRoot(element).render(<h1>Small area estimation</h1>);
}
