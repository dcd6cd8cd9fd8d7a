import type { Declaration } from '../../declaration';
import { regroup } from './regroup';
import { table } from './table';

export const tableFunctions: Declaration[] = [table, regroup];
