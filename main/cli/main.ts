#!/usr/bin/env node
import { isMainThread } from 'node:worker_threads';
import { errorCode } from '../files/disk-errors.ts';
import { startMeshThread } from './mesh-threads.ts';
import { runCli } from './program.ts';

if (isMainThread) {
  // A reader such as `head` may close the pipe early, which is no failure of ours.
  process.stdout.on('error', (error) => {
    if (errorCode(error) !== 'EPIPE') throw error;
  });
  // It is not awaited: the parts that load later import from this file, and would wait for it.
  void runCli(process.argv.slice(2), {
    out: (text) => void process.stdout.write(text),
    error: (text) => void process.stderr.write(text),
    startHelper: () => startMeshThread(new URL(import.meta.url)),
  }).then((code) => (process.exitCode = code));
} else void import('./mesh-jobs.ts');
