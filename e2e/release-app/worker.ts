import { completeTable } from './complete-table.ts';

void completeTable().then((value) => postMessage(value));
