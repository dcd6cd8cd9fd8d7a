import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter';
import { answerJob } from './jobs';

if (parentPort) expose(answerJob, nodeEndpoint(parentPort));
