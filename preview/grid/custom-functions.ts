import {
  ArrayValueObject,
  BaseFunction,
  BooleanValueObject,
  CellAlertManagerService,
  ErrorValueObject,
  FunctionType,
  IDescriptionService,
  IFunctionService,
  NumberValueObject,
  StringValueObject,
  type BaseValueObject,
  type ErrorType,
} from '@univerjs/preset-sheets-core';
import type { Nullable } from '@univerjs/core';
import { NAMESPACE } from '../../functions/catalogue';
import type { Metadata } from '../../functions/excel/metadata';
import type { Cell, Range } from '../../src/tables/cells';
import { BUSY, isError } from '../host/entry';
import type { FormulaCalls } from '../host/formula-calls';
import type { Spreadsheet } from './univer';

const toCell = (value: Nullable<BaseValueObject>): Cell => (!value || value.isNull() ? null : value.getValue());

function toRange(value: BaseValueObject): Range | undefined {
  if (!value.isArray()) return value.isNull() ? undefined : [[toCell(value)]];
  const array = value as ArrayValueObject;
  return Array.from({ length: array.getRowCount() }, (_, row) =>
    Array.from({ length: array.getColumnCount() }, (_, column) => toCell(array.getRealValue(row, column))),
  );
}

function toValue(cell: Cell): BaseValueObject {
  if (typeof cell === 'boolean') return BooleanValueObject.create(cell);
  if (typeof cell !== 'string') return NumberValueObject.create(cell ?? 0);
  // Univer has no #BUSY!, so it travels as text.
  return isError(cell) && cell !== BUSY ? ErrorValueObject.create(cell as ErrorType) : StringValueObject.create(cell);
}

/** Univer's simpler way to register a function would turn blanks into zeros, and text into numbers. */
class CustomFunction extends BaseFunction {
  constructor(
    name: string,
    private readonly calls: FormulaCalls,
  ) {
    super(name);
  }

  override calculate(...values: BaseValueObject[]): BaseValueObject {
    const caller = { sheetId: this.subUnitId!, row: this.row, column: this.column };
    const cells = this.calls.result(caller, String(this.name), values.map(toRange))!;
    if (cells.length === 1 && cells[0].length === 1) return toValue(cells[0][0]);
    return ArrayValueObject.create({
      calculateValueList: cells.map((row) => row.map(toValue)),
      rowCount: cells.length,
      columnCount: cells[0].length,
      unitId: '',
      sheetId: '',
      row: -1,
      column: -1,
    });
  }
}

/** Adds the functions of functions.json to the grid, with their help. */
export function addCustomFunctions({ services }: Spreadsheet, { functions }: Metadata, calls: FormulaCalls): void {
  for (const { name, description, parameters } of functions) {
    const functionName = `${NAMESPACE}.${name}`;
    services.get(IFunctionService).registerExecutors(new CustomFunction(functionName, calls));
    const functionParameter = parameters.map((parameter) => ({
      name: parameter.name,
      detail: parameter.description,
      example: parameter.name,
      require: parameter.optional ? 0 : 1,
      repeat: 0,
    }));
    services
      .get(IDescriptionService)
      .registerDescriptions([
        { functionName, functionType: FunctionType.User, description, abstract: description, functionParameter },
      ]);
  }
}

/** Puts a function's own message in the tip that Univer shows beside an error. */
export function showErrorMessages({ services }: Spreadsheet, calls: FormulaCalls): void {
  const alerts = services.get(CellAlertManagerService);
  const show = alerts.showAlert.bind(alerts);
  alerts.showAlert = (alert) => {
    const { subUnitId: sheetId, row, col: column } = alert.location;
    show({ ...alert, message: calls.message({ sheetId, row, column }) ?? alert.message });
  };
}
