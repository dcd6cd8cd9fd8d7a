import {
  ErrorType,
  ErrorValueObject,
  SuffixNodeFactory,
  type BaseFunction,
  IFunctionService,
  type BaseReferenceObject,
} from '@univerjs/preset-sheets-core';
import { UNIT_ID, type Spreadsheet } from './univer';

/**
 * Makes A1# stand for the spill of A1. Univer 1.6 parses the sign but leaves its method unwritten, and has no hook for
 * it, so the method is supplied on each node that the parser makes.
 */
export function supportSpillReferences({ services }: Spreadsheet): void {
  function spillOf(cell: BaseReferenceObject): unknown {
    if (!cell.isReferenceObject()) return ErrorValueObject.create(ErrorType.REF);
    const { startRow: row, startColumn: column } = cell.getRangePosition();
    const sheetId = cell.getSheetId();
    const justCalculated = cell.getCurrentRuntimeSheetData()?.getValue(row, column);
    const spills = justCalculated ? cell.getRuntimeArrayFormulaRange() : cell.getArrayFormulaRange();
    const range = spills?.[UNIT_ID]?.[sheetId]?.[row]?.[column];
    const offset: BaseFunction = services.get(IFunctionService).getExecutor('OFFSET')!;
    return range ? offset.createReferenceObject(cell, range) : cell;
  }

  const factory = SuffixNodeFactory.prototype;
  const createNode = factory.checkAndCreateNodeType;
  factory.checkAndCreateNodeType = function (token) {
    const node = createNode.call(this, token);
    return node && Object.assign(node, { _handlerPound: spillOf });
  };
}
