import {
  BaseFunction,
  ErrorType,
  ErrorValueObject,
  SuffixNodeFactory,
  type BaseReferenceObject,
} from '@univerjs/preset-sheets-core';
import { UNIT_ID } from './univer';

/**
 * Makes A1# stand for the spill of A1. Univer 1.6 parses the sign but leaves its method unwritten, and has no hook for
 * it, so the method is supplied on each node that the parser makes.
 */
export function supportSpillReferences(): void {
  function spillOf(cell: BaseReferenceObject): unknown {
    if (!cell.isReferenceObject()) return ErrorValueObject.create(ErrorType.REF);
    const { startRow: row, startColumn: column } = cell.getRangePosition();
    const sheetId = cell.getSheetId();
    const justCalculated = cell.getCurrentRuntimeSheetData()?.getValue(row, column);
    const spills = justCalculated ? cell.getRuntimeArrayFormulaRange() : cell.getArrayFormulaRange();
    const range = spills?.[UNIT_ID]?.[sheetId]?.[row]?.[column];
    if (!range) return cell;
    const maker = new BaseFunction('#');
    maker.setRefInfo(UNIT_ID, sheetId, row, column);
    const spill = maker.createReferenceObject(cell, range) as BaseReferenceObject;
    spill.setRuntimeArrayFormulaCellData(cell.getRuntimeArrayFormulaCellData());
    return spill;
  }

  const factory = SuffixNodeFactory.prototype;
  const createNode = factory.checkAndCreateNodeType;
  factory.checkAndCreateNodeType = function (token) {
    const node = createNode.call(this, token);
    return node && Object.assign(node, { _handlerPound: spillOf });
  };
}
