import type { Declaration } from '../../declaration';
import { REGROUP } from './regroup';
import { TABLE } from './table';

export const tableFunctions: Declaration[] = [TABLE, REGROUP];
