import { catalogue } from '../catalogue';

interface ParameterMetadata {
  name: string;
  description: string;
  type: 'any';
  dimensionality: 'matrix';
  optional: boolean;
}

export interface FunctionMetadata {
  id: string;
  name: string;
  description: string;
  parameters: ParameterMetadata[];
  result: { type: 'any'; dimensionality: 'matrix' };
  options: { cancelable: boolean; requiresAddress: boolean };
}

/** The contents of functions.json. */
export interface Metadata {
  allowErrorForDataTypeAny: boolean;
  functions: FunctionMetadata[];
}

/** Every argument is a matrix of anything, so that Excel converts nothing and the engine can say what is wrong. */
export function functionsMetadata(): Metadata {
  return {
    allowErrorForDataTypeAny: true,
    functions: catalogue.map((declaration) => ({
      id: declaration.name,
      name: declaration.name,
      description: declaration.description,
      parameters: declaration.arguments.map(({ name, description, optional = false }) => ({
        name,
        description,
        type: 'any',
        dimensionality: 'matrix',
        optional,
      })),
      result: { type: 'any', dimensionality: 'matrix' },
      options: { cancelable: true, requiresAddress: true },
    })),
  };
}
