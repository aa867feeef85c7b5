import { InputError } from '../problems';
import { type Study, studySchema } from './schema/study';
import { validate } from './schema/validate';

export function parseStudy(bytes: Uint8Array): Study {
  try {
    return validate(studySchema, JSON.parse(new TextDecoder().decode(bytes)));
  } catch (error) {
    throw error instanceof SyntaxError ? new InputError({ cause: error.message }) : error;
  }
}
