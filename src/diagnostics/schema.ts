import type * as SchemaUtils from 'schema-utils';
import { requireOwn } from '../files/packages';

export type Severity = 'error' | 'warning' | 'off';

export const text = { type: 'string', minLength: 1 } as const;
export const flag = { type: 'boolean' } as const;
export const regExp = { instanceof: 'RegExp' } as const;
export const pattern = { anyOf: [text, regExp] };
export const severity = { enum: ['error', 'warning', 'off'] };

export const listOf = (items: Schema) => ({ type: 'array', items }) as const;
export const oneOrMany = (item: Schema) => ({ anyOf: [item, listOf(item)] });

export function closedObject(properties: Record<string, Schema>, required?: string[]): Schema {
  return { type: 'object', additionalProperties: false, properties, required };
}

/** Throws an error that names each unknown or wrong option. */
export function validate(schema: Schema, options: object, name: string): void {
  const schemaUtils = requireOwn<typeof SchemaUtils>('schema-utils');
  schemaUtils.validate(schema as object, options, { name, baseDataPath: 'options' });
}

/** The JSON Schema keywords that our options use. */
export interface Schema {
  description?: string;
  type?: string;
  enum?: readonly unknown[];
  anyOf?: Schema[];
  instanceof?: string;
  minLength?: number;
  pattern?: string;
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
  required?: string[];
}
