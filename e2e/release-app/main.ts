import { completeTable } from './complete-table.ts';

const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
const inWorker = new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));

document.body.textContent = `page ${await completeTable()}, worker ${await inWorker}`;
