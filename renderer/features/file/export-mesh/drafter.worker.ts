import { expose } from 'comlink';
import { Drafter } from '../../../../core/mesh/adaptive/drafts.ts';

expose(new Drafter());
