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
  if (conforms(options, schema)) return;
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

/** Whether a value is certainly valid, so that a correct config never loads schema-utils. */
export function conforms(value: unknown, shape: Schema): boolean {
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  if (shape.anyOf) return shape.anyOf.some((one) => conforms(value, one));
  if (shape.enum) return shape.enum.includes(value);
  if (shape.instanceof) return kind === shape.instanceof;
  if (kind.toLowerCase() !== shape.type) return false;
  if (typeof value === 'string') {
    return value.length >= (shape.minLength ?? 0) && new RegExp(shape.pattern ?? '').test(value);
  }
  if (Array.isArray(value)) return Array.from(value).every((item) => conforms(item, shape.items!));
  if (typeof value !== 'object') return typeof value === 'boolean';

  const { properties = {}, additionalProperties, required = [] } = shape;
  const object = value as Record<string, unknown>;
  return (
    required.every((name) => object[name] !== undefined) &&
    Object.entries(object).every(([name, item]) =>
      Object.hasOwn(properties, name)
        ? item === undefined || conforms(item, properties[name]!)
        : !!additionalProperties && conforms(item, additionalProperties),
    )
  );
}
