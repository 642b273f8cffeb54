import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.FPCA_TEST_SEED ?? 20210802) });
