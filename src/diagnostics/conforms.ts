/** The keywords that our schemas use. */
interface Shape {
  type?: string;
  enum?: readonly unknown[];
  anyOf?: Shape[];
  instanceof?: string;
  minLength?: number;
  pattern?: string;
  items?: Shape;
  properties?: Record<string, Shape>;
  additionalProperties?: Shape | false;
  required?: string[];
}

/** Whether a value surely meets a schema. Loading the full validator takes a tenth of a second. */
export function conforms(value: unknown, shape: Shape): boolean {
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
