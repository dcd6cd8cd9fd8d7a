import { expose } from 'comlink';
import { answerJob } from '../workers/jobs';

expose(answerJob);
