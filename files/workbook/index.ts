// Workbooks as bytes in and bytes out, with no need of Excel or Node.
export { pointAtAddIn, type AddIn } from './add-in';
export type { Evaluate } from './calculation';
export { recalculate, type Recalculated } from './recalculate';
export { checkSize } from './read/archive';
export { CHECK_NAME, CHECK_PASSED, TEMPLATE_VERSION, TEMPLATE_VERSION_NAME } from './conventions';
