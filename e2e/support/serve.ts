import { startStaticHost } from './static-host.ts';

await startStaticHost(Number(process.argv[2]));
