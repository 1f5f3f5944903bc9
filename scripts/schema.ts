import { writeFileSync } from 'node:fs';
import { caseJsonSchema } from '../src/core/case/json-schema.ts';

writeFileSync('resources/case.schema.json', JSON.stringify(caseJsonSchema()));
