const COMPUTE = Symbol("compute");

type Computers = Record<string, () => unknown>;
type LazyFields<Compute extends Computers> = { readonly [Name in keyof Compute]: ReturnType<Compute[Name]> };

/** One getter for each name. Getters made afresh for each object would keep it alive until a full garbage collection. */
const descriptors = new Map<string, PropertyDescriptor>();

function descriptorFor(name: string): PropertyDescriptor {
  let descriptor = descriptors.get(name);
  if (!descriptor) {
    descriptor = {
      enumerable: true,
      get(this: { [COMPUTE]: Computers }): unknown {
        return this[COMPUTE][name]();
      },
    };
    descriptors.set(name, descriptor);
  }
  return descriptor;
}

/** Adds fields that are computed when they are read. They are enumerable, so they copy and compare like plain ones. */
export function withLazyFields<Target extends object, Compute extends Computers>(
  target: Target,
  compute: Compute,
): Target & LazyFields<Compute> {
  Object.defineProperty(target, COMPUTE, { value: compute });
  for (const name in compute) Object.defineProperty(target, name, descriptorFor(name));
  return target as Target & LazyFields<Compute>;
}

export function once<Value>(compute: () => Value): () => Value {
  let kept: { value: Value } | undefined;
  return () => {
    kept ??= { value: compute() };
    return kept.value;
  };
}
