#!/usr/bin/env node
import { needsRestart, restart } from './address-space.ts';
import { runProgram } from './program.ts';

process.exitCode = await (needsRestart() ? restart() : runProgram(process.argv.slice(2)));
