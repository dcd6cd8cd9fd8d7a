// An object of the Excel API is an object literal with the API's own names. To simulate another member, add a getter,
// a setter or a method to it. Whatever is missing is refused with ApiNotFound.
import { fail } from '../host-error';

export type ApiObject = Record<string, unknown>;

export interface Query {
  Select?: string[];
  Expand?: string[];
  Top?: number;
  Skip?: number;
}

const typeNames = new WeakMap<object, string>();

/** Joins the members of several literals, keeping their getters and setters. Later ones win. */
export function api(typeName: string, ...members: object[]): ApiObject {
  const object = {};
  for (const part of members) Object.defineProperties(object, Object.getOwnPropertyDescriptors(part));
  typeNames.set(object, typeName);
  return object;
}

const isApiObject = (value: unknown): value is ApiObject => typeNames.has(value as object);

/** Members that read and set plain data in place; nested data become nested objects. `check` may refuse a change. */
export function properties(
  data: object,
  check: (key: string, value: unknown) => unknown,
  keys = Object.keys(data),
): object {
  const record = data as Record<string, unknown>;
  const members = {};
  for (const key of keys) {
    const value = record[key];
    const set = (changed: unknown): void => {
      // Where the default is "" or null, Excel chooses, and any kind of value may follow.
      if (typeof changed !== typeof value && value !== '' && value !== null && changed !== '')
        fail('InvalidArgument', `${key} must be a ${typeof value}.`);
      check(key, changed);
      record[key] = changed;
    };
    const nested = typeof value === 'object' && value !== null;
    const access = nested ? { get: () => api(key, properties(value, check)) } : { get: () => record[key], set };
    Object.defineProperty(members, key, { ...access, enumerable: true, configurable: true });
  }
  return members;
}

/** The members that collections share. */
export function collection<Item>(
  items: () => readonly Item[],
  wrap: (item: Item) => ApiObject,
  matches: (item: Item, key: string) => boolean,
): object {
  const wrapOrNull = (item: Item | undefined): ApiObject | null => (item === undefined ? null : wrap(item));
  const find = (key: string): ApiObject | null => wrapOrNull(items().find((item) => matches(item, String(key))));
  const missing = (key: unknown): never => fail('ItemNotFound', `The collection has no item ${key}.`);
  return {
    get items() {
      return items().map(wrap);
    },
    get count() {
      return items().length;
    },
    getCount: () => items().length,
    getItem: (key: string) => find(key) ?? missing(key),
    getItemOrNullObject: find,
    getItemAt: (index: number) => wrapOrNull(items()[index]) ?? missing(index),
  };
}

export function oneOf<const Choice extends string>(value: unknown, choices: readonly Choice[]): Choice {
  return (
    choices.find((choice) => choice.toLowerCase() === String(value).toLowerCase()) ??
    fail('InvalidArgument', `${value} is not one of ${choices.join(', ')}.`)
  );
}

function memberName(object: ApiObject, name: string): string {
  const found = Object.keys(object).find((key) => key.toLowerCase() === name.toLowerCase());
  return found ?? fail('ApiNotFound', `${typeNames.get(object)}.${name} is not simulated.`);
}

export const read = (object: ApiObject, name: string): unknown => object[memberName(object, name)];

export function write(object: ApiObject, name: string, value: unknown): void {
  const { set } = Object.getOwnPropertyDescriptor(object, memberName(object, name))!;
  if (!set) fail('ApiNotFound', `Setting ${typeNames.get(object)}.${name} is not simulated.`);
  if (value !== undefined) set.call(object, value);
}

export function invoke(object: ApiObject, name: string, values: unknown[]): unknown {
  return (read(object, name) as (...values: unknown[]) => unknown).apply(object, values);
}

/** What lets office.js find an object again in a later batch. */
export const identify = ({ id, _Id }: ApiObject): object => ({ Id: id, _Id });

/** Answers `load`. With no names, or "*", it gives every property that is not itself an object. */
export function load(object: ApiObject, { Select = [], Expand = [], Skip = 0, Top = Infinity }: Query): object {
  if ('items' in object) {
    const ofItems = Select.filter((path) => path !== 'count');
    const items = (object.items as ApiObject[]).slice(Skip, Skip + Top);
    return { Count: object.count, _Items: items.map((item) => load(item, { Select: ofItems, Expand })) };
  }
  const wanted = new Map<string, string[]>();
  for (const path of [...Select, ...Expand].filter((each) => each !== '*' && each !== 'isNullObject')) {
    const [first, ...rest] = path.split(/[/.]/);
    const name = memberName(object, first);
    wanted.set(name, [...(wanted.get(name) ?? []), rest.join('/') || '*']);
  }
  const loaded: Record<string, unknown> = { ...identify(object) };
  const everything = Select.length === 0 || Select.includes('*');
  for (const name of everything ? Object.keys(object) : wanted.keys()) {
    const value = object[name];
    if (typeof value === 'function' || (isApiObject(value) && !wanted.has(name))) continue;
    loaded[name[0].toUpperCase() + name.slice(1)] = isApiObject(value)
      ? load(value, { Select: wanted.get(name) })
      : value;
  }
  return loaded;
}
