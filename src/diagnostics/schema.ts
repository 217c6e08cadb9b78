import type * as SchemaUtils from 'schema-utils';
import { requireOwn } from '../files/packages';
import { conforms } from './conforms';

export type Schema = Parameters<typeof SchemaUtils.validate>[0];

export const text = { type: 'string', minLength: 1 } as const;
export const flag = { type: 'boolean' } as const;
export const regExp = { instanceof: 'RegExp' } as const;
export const pattern = { anyOf: [text, regExp] };
export const severity = { enum: ['error', 'warning', 'off'] };

export const listOf = (items: object) => ({ type: 'array', items }) as const;
export const oneOrMany = (item: object) => ({ anyOf: [item, listOf(item)] });

export function closedObject(properties: Record<string, object>, required?: string[]): Schema {
  return { type: 'object', additionalProperties: false, properties, required };
}

/** Throws an error that names each unknown or wrong option. */
export function validate(schema: Schema, options: object, name: string): void {
  if (conforms(options, schema as object)) return;
  const schemaUtils = requireOwn<typeof SchemaUtils>('schema-utils');
  schemaUtils.validate(schema, options, { name, baseDataPath: 'options' });
}
