import { prepare } from './setup/prepare.mjs';
import { runExample } from './setup/run-example.mjs';

prepare();
runExample();
