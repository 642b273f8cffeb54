export { fitTableFile } from '../../analysis/table/fit-file.ts';
export { explainTable, fitTable } from '../../analysis/table/fit-table.ts';
export { loadTable } from '../../analysis/table/load.ts';
export { previewTable } from '../../analysis/table/preview.ts';
export { resultCsv, tableReport } from '../../analysis/table/report.ts';
