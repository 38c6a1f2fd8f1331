import { expose } from 'comlink';
import { JobRunner } from '../../../../core/mesh/adaptive/jobs.ts';

expose(new JobRunner());
