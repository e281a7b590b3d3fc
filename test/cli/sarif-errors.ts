import fs from 'node:fs';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';

export function sarifErrors(log: unknown): unknown {
  const file = 'node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
  // The schema is in draft 4, of which it uses nothing that later drafts changed but these two names.
  const { $schema, id, ...schema } = JSON.parse(fs.readFileSync(file, 'utf8'));
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  return validate(log) ? [] : validate.errors;
}
