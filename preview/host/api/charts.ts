import type { Place } from '../area';
import { CHART_TYPES, chartProperties, seriesProperties, type Chart, type Series } from '../chart';
import { fail } from '../host-error';
import { COLUMN_WIDTH, ROW_HEIGHT, newId, sameName, type Sheet } from '../model';
import type { Workbook } from '../workbook';
import { api, collection, oneOf, properties, type ApiObject } from './object';
import { placeOf, placeOfArgument } from './range';

type Check = (key?: string, value?: unknown) => void;

/** Points from the edge of the sheet to the start of a row or column. */
function offset(sizes: Record<number, number>, standard: number, index: number): number {
  return Object.entries(sizes).reduce(
    (sum, [at, size]) => sum + (Number(at) < index ? size - standard : 0),
    index * standard,
  );
}

const newSeries = (name: string, chartType: string): Series => ({
  properties: seriesProperties(name, chartType),
  fill: '',
});

/** A series to each column. Text in the first row names them; a first column of text, or of a scatter's x, labels them. */
function seriesOf({ grid }: Workbook, source: Place, chartType: string): Series[] {
  const cells = grid.values({ ...source, rows: Math.min(source.rows, 2) });
  const headed = source.rows > 1 && typeof cells[0].at(-1) === 'string';
  const labelled = source.columns > 1 && (chartType.startsWith('XY') || typeof cells.at(-1)![0] === 'string');
  const column = (index: number): Place => ({
    ...source,
    row: source.row + +headed,
    rows: source.rows - +headed,
    column: source.column + index,
    columns: 1,
  });
  return cells[0].slice(+labelled).map((header, index) => ({
    ...newSeries(headed ? String(header) : `Series${index + 1}`, chartType),
    values: column(index + +labelled),
    xValues: labelled ? column(0) : undefined,
  }));
}

function seriesCollectionApi(chart: Chart, check: Check): ApiObject {
  const wrap = (series: Series): ApiObject => {
    const point = (key: 'values' | 'xValues', range: ApiObject): void => {
      check();
      const place = placeOf(range);
      if (place.rows > 1 && place.columns > 1) fail('InvalidArgument', 'A series takes one row or one column.');
      series[key] = place;
    };
    const setSolidColor = (color: string): void => {
      check();
      series.fill = color;
    };
    return api('ChartSeries', properties(series.properties, check), {
      format: api('ChartSeriesFormat', properties(series.properties.format, check), {
        fill: api('ChartFill', { setSolidColor }),
      }),
      setValues: (range: ApiObject) => point('values', range),
      setXAxisValues: (range: ApiObject) => point('xValues', range),
      delete() {
        check();
        chart.series = chart.series.filter((other) => other !== series);
      },
    });
  };
  return api(
    'ChartSeriesCollection',
    collection(
      () => chart.series,
      wrap,
      () => false,
    ),
    {
      add(name = `Series${chart.series.length + 1}`, index = chart.series.length) {
        check();
        const series = newSeries(name, chart.properties.chartType);
        chart.series.splice(index, 0, series);
        return wrap(series);
      },
    },
  );
}

function chartApi(workbook: Workbook, sheet: Sheet, chart: Chart): ApiObject {
  const check: Check = (key, value) => {
    workbook.unprotected(sheet.id);
    if (key === 'chartType') oneOf(value, CHART_TYPES);
  };
  const corner = (row: number, column: number): [top: number, left: number] => [
    offset(sheet.rowHeights, ROW_HEIGHT, row),
    offset(sheet.columnWidths, COLUMN_WIDTH, column),
  ];
  return api('Chart', properties(chart.properties, check), {
    id: chart.id,
    series: seriesCollectionApi(chart, check),
    setPosition(startCell: ApiObject | string, endCell?: ApiObject | string) {
      check();
      const start = placeOfArgument(workbook, startCell, sheet.id);
      const [top, left] = corner(start.row, start.column);
      Object.assign(chart.properties, { top, left });
      if (!endCell) return;
      const end = placeOfArgument(workbook, endCell, sheet.id);
      const [bottom, right] = corner(end.row + end.rows, end.column + end.columns);
      Object.assign(chart.properties, { height: bottom - top, width: right - left });
    },
    delete() {
      check();
      sheet.charts = sheet.charts.filter((other) => other !== chart);
    },
  });
}

export function chartsApi(workbook: Workbook, sheet: Sheet): ApiObject {
  const wrap = (chart: Chart): ApiObject => chartApi(workbook, sheet, chart);
  const charts = collection(
    () => sheet.charts,
    wrap,
    (chart, key) => chart.id === key || sameName(chart.properties.name, key),
  );
  return api('ChartCollection', charts, {
    add(type: string, source: ApiObject, seriesBy = 'Auto') {
      workbook.unprotected(sheet.id);
      oneOf(seriesBy, ['Auto', 'Columns']);
      const chartType = oneOf(type, CHART_TYPES);
      const series = seriesOf(workbook, placeOf(source), chartType);
      const chart = { id: newId(), properties: chartProperties(`Chart ${sheet.charts.length + 1}`, chartType), series };
      sheet.charts.push(chart);
      return wrap(chart);
    },
  });
}
