import { parseArea } from '../area';
import { isError } from '../entry';
import { fail } from '../host-error';
import { sameName, type NamedItem } from '../model';
import { calculate, locate } from '../references';
import type { Workbook } from '../workbook';
import { api, collection, properties, type ApiObject } from './object';
import { placeOf, rangeApi } from './range';

/** Ranges and tables share one set of names, and none may look like a cell's address. */
export function checkName({ data }: Workbook, name: string): string {
  const wellFormed =
    /^[\p{L}_\\][\p{L}\d_.]{0,254}$/u.test(name) && !parseArea(name) && !/^(R\d*)?(C\d*)?$/i.test(name);
  if (!wellFormed) fail('InvalidArgument', `${name} cannot be a name.`);
  const taken = [...data.names, ...data.tables].some((other) => sameName(other.name, name));
  return taken ? fail('ItemAlreadyExists', `The name ${name} is taken.`) : name;
}

function namedItemApi(workbook: Workbook, named: NamedItem): ApiObject {
  const { data } = workbook;
  const range = (): ApiObject | null => {
    const place = locate(workbook, named.formula, data.selection.sheetId);
    return place ? rangeApi(workbook, place) : null;
  };
  const value = (): unknown => range()?.address ?? calculate(workbook, named.formula, data.selection.sheetId)[0][0];
  return api(
    'NamedItem',
    properties(named, () => undefined, ['formula', 'visible', 'comment']),
    {
      _Id: named.name,
      name: named.name,
      scope: 'Workbook',
      get value() {
        return value();
      },
      get type() {
        if (range()) return 'Range';
        const found = value();
        return isError(found)
          ? 'Error'
          : typeof found === 'number'
            ? 'Double'
            : typeof found === 'boolean'
              ? 'Boolean'
              : 'String';
      },
      getRangeOrNullObject: range,
      getRange: () => range() ?? fail('InvalidOperation', `${named.name} is not a range.`),
      delete: () => void (data.names = data.names.filter((other) => other !== named)),
    },
  );
}

export function namesApi(workbook: Workbook): ApiObject {
  const wrap = (named: NamedItem): ApiObject => namedItemApi(workbook, named);
  return api(
    'NamedItemCollection',
    collection(
      () => workbook.data.names,
      wrap,
      ({ name }, key) => sameName(name, key),
    ),
    {
      add(name: string, reference: ApiObject | string, comment = '') {
        const formula =
          typeof reference === 'string'
            ? reference.replace(/^=?/, '=')
            : `=${workbook.address(placeOf(reference), '$')}`;
        const named = { name: checkName(workbook, name), formula, visible: true, comment };
        workbook.data.names.push(named);
        return wrap(named);
      },
    },
  );
}
