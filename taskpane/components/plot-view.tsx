import { plot, type PlotOptions } from '@observablehq/plot';
import { useEffect, useRef, useState, type ReactElement } from 'react';

interface PlotViewProps<T> {
  label: string;
  subject: T;
  options(subject: T, width: number): PlotOptions;
}

/** A plot as wide as the pane. A screen reader gets its label, and the reading beside it, not thousands of marks. */
export function PlotView<T>({ label, subject, options }: PlotViewProps<T>): ReactElement {
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    observer.observe(holder.current!);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (width === 0) return undefined;
    const drawing = plot({ ...options(subject, width), width });
    drawing.setAttribute('aria-hidden', 'true');
    holder.current!.append(drawing);
    return () => drawing.remove();
  }, [subject, options, width]);
  return <div ref={holder} className="plot" role="img" aria-label={label} />;
}
