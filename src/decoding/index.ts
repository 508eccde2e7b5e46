export { applyMask } from './apply-mask.js';
export { compileGuide, type Guide, type GuideOptions } from './guide.js';
export { compileJsonSchema, type JsonSchemaOptions } from './schema/compile.js';
export { Vocabulary } from './vocabulary.js';
