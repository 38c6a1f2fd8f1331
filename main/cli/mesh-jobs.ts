// What a second thread of the command line does: it meshes for the first.
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { parentPort } from 'node:worker_threads';
import { JobRunner } from '../../core/mesh/adaptive/jobs.ts';
import type { Port } from './mesh-threads.ts';

expose(new JobRunner(), nodeEndpoint(parentPort as unknown as Port));
