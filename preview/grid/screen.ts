import { IRenderManagerService, SHEET_VIEWPORT_KEY } from '@univerjs/preset-sheets-core';
import { UNIT_ID, type Spreadsheet } from './univer';

/** The part of the window that shows the active sheet's cells, and how far they are scrolled. */
export interface View {
  left: number;
  top: number;
  width: number;
  height: number;
  zoom: number;
  scrollX: number;
  scrollY: number;
}

const SCROLL_BAR = 12;

export function viewOf({ book, services }: Spreadsheet): View | undefined {
  const render = services.get(IRenderManagerService).getRenderUnitById(UNIT_ID);
  const viewport = render?.scene.getViewport(SHEET_VIEWPORT_KEY.VIEW_MAIN);
  const skeleton = book.getActiveSheet().getSkeleton();
  if (!render || !viewport || !skeleton) return undefined;
  const canvas = render.engine.getCanvasElement().getBoundingClientRect();
  const zoom = render.scene.scaleX;
  const [headerWidth, headerHeight] = [skeleton.rowHeaderWidth * zoom, skeleton.columnHeaderHeight * zoom];
  return {
    left: canvas.left + headerWidth,
    top: canvas.top + headerHeight,
    width: canvas.width - headerWidth - SCROLL_BAR,
    height: canvas.height - headerHeight - SCROLL_BAR,
    zoom,
    scrollX: viewport.viewportScrollX,
    scrollY: viewport.viewportScrollY,
  };
}

/** Where the middle of a cell of the active sheet lies in the window. */
export function pointAt(spreadsheet: Spreadsheet, row: number, column: number): { x: number; y: number } {
  const { left, top, zoom, scrollX, scrollY } = viewOf(spreadsheet)!;
  const cell = spreadsheet.book.getActiveSheet().getSkeleton()!.getNoMergeCellWithCoordByIndex(row, column, false);
  return {
    x: left + zoom * ((cell.startX + cell.endX) / 2 - scrollX),
    y: top + zoom * ((cell.startY + cell.endY) / 2 - scrollY),
  };
}
