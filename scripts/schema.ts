import { writeFileSync } from 'node:fs';
import { caseJsonSchema } from '../src/core/formats/json-schema.ts';

writeFileSync('resources/case.schema.json', JSON.stringify(caseJsonSchema()));
