import { useEffect } from 'react';
import { watchInputs, type Edit, type InputEvent } from '../workbook/follow-inputs';

type Listener = (edits: Edit[], events: InputEvent[]) => void;

const listeners = new Set<Listener>();
let watching: Promise<void> | undefined;

/** Calls `listener` after the workbook is edited. The first use starts the watch, which lasts as long as the page. */
export function useEdits(listener: Listener): void {
  useEffect(() => {
    listeners.add(listener);
    watching ??= watchInputs((edits, events) => listeners.forEach((each) => each(edits, events))).catch(() => {
      watching = undefined;
    });
    return () => void listeners.delete(listener);
  }, [listener]);
}
