// Carries out what office.js sends for one context.sync(): paths that lead to objects, and actions on them.
import { identify, invoke, load, read, write, type ApiObject, type Query } from './api/object';
import { HostError, fail } from './host-error';

interface ArgumentInfo {
  Arguments?: unknown[];
  /** Where an argument is an object, the id of its path; otherwise 0. */
  ReferencedObjectPathIds?: number[];
}

interface ObjectPath {
  ObjectPathType: number;
  Name: string;
  ParentObjectPathId: number;
  ArgumentInfo?: ArgumentInfo;
}

interface Action {
  Id: number;
  ActionType: number;
  Name: string;
  ObjectPathId: number;
  ArgumentInfo?: ArgumentInfo;
  QueryInfo?: Query;
}

export interface Batch {
  Actions: Action[];
  ObjectPaths: Record<number, ObjectPath>;
}

export interface Reply {
  Results: { ActionId: number; Value: unknown }[];
  Error?: { Code: string; Message: string; ActionIndex?: number };
}

export interface Session {
  root: ApiObject;
  services: ApiObject;
  /** The objects that office.js has asked to keep between batches. */
  references: Map<string, ApiObject>;
  /** Called before each action. It may refuse, or wait until values are current. */
  before(action: { reads: boolean; writes: boolean }): Promise<void> | void;
}

const PATH = { root: 1, service: 2, method: 3, property: 4, item: 5, reference: 6, nothing: 7 };
const ACTION = { instantiate: 1, load: 2, call: 3, set: 4, trace: 5 };
const KEEP = '_KeepReference';
const RELEASE = '_RemoveReference';

let lastReference = 0;

/** Whether a batch is only office.js tidying up after Excel.run. */
export const isCleanUp = ({ Actions }: Batch): boolean =>
  Actions.every(({ ActionType, Name }) => ActionType === ACTION.instantiate || Name === RELEASE) &&
  Actions.some(({ Name }) => Name === RELEASE);

/** Whether a batch is for one of the services that office.js uses for itself, and not for the workbook. */
export const isForService = ({ ObjectPaths }: Batch): boolean =>
  Object.values(ObjectPaths).some(({ ObjectPathType }) => ObjectPathType === PATH.service);

/** As in Excel, a failure stops the batch but does not undo what came before it. */
export async function runBatch(
  { Actions, ObjectPaths }: Batch,
  { root, services, references, before }: Session,
): Promise<Reply> {
  const made = new Map<number, ApiObject | null>();
  const kept = new Map<ApiObject, string>();

  const argumentsOf = ({ Arguments = [], ReferencedObjectPathIds = [] }: ArgumentInfo = {}): unknown[] =>
    Arguments.map((value, index) =>
      ReferencedObjectPathIds[index] ? objectAt(ReferencedObjectPathIds[index]) : (value ?? undefined),
    );

  function follow({ ObjectPathType: type, Name, ParentObjectPathId, ArgumentInfo }: ObjectPath): unknown {
    if (type === PATH.root) return root;
    if (type === PATH.service) return read(services, Name.split('.').at(-1)!);
    if (type === PATH.reference) return references.get(Name) ?? fail('InvalidObjectPath', 'The object was released.');
    const parent = type === PATH.nothing ? null : objectAt(ParentObjectPathId);
    if (!parent) return null;
    if (type === PATH.property) return read(parent, Name);
    return invoke(parent, type === PATH.item ? 'getItem' : Name, argumentsOf(ArgumentInfo));
  }

  function objectAt(id: number): ApiObject | null {
    if (!made.has(id)) made.set(id, follow(ObjectPaths[id]) as ApiObject | null);
    return made.get(id)!;
  }

  function perform({ ActionType: type, Name, ObjectPathId, ArgumentInfo, QueryInfo }: Action): unknown {
    if (type === ACTION.trace) return null;
    const object = objectAt(ObjectPathId);
    if (!object) return null;
    const values = argumentsOf(ArgumentInfo);
    if (type === ACTION.instantiate) return { ...identify(object), _ReferenceId: kept.get(object) };
    if (type === ACTION.load) return load(object, QueryInfo ?? {});
    if (type === ACTION.set) return write(object, Name, values[0]);
    if (type !== ACTION.call) fail('ApiNotFound', `Actions of type ${type} are not simulated.`);
    if (Name === RELEASE) return void references.delete(String(values[0]));
    if (Name !== KEEP) return invoke(object, Name, values);
    kept.set(object, String(++lastReference));
    return void references.set(String(lastReference), object);
  }

  const Results: Reply['Results'] = [];
  for (const [index, action] of Actions.entries()) {
    try {
      const { ActionType: type, Name } = action;
      const method = type === ACTION.instantiate ? ObjectPaths[action.ObjectPathId] : undefined;
      const creates = method?.ObjectPathType === PATH.method && /^(Add|Insert)/.test(method.Name);
      await before({
        reads: type === ACTION.load,
        writes: creates || type === ACTION.set || (type === ACTION.call && !/^(_|Get)/.test(Name)),
      });
      Results.push({ ActionId: action.Id, Value: perform(action) });
    } catch (error) {
      const Code = error instanceof HostError ? error.code : 'GeneralException';
      return { Results, Error: { Code, Message: (error as Error).message, ActionIndex: index } };
    }
  }
  return { Results };
}
