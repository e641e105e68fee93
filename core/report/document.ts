import type { z } from 'zod';
import { InputError } from '../source/input-error.ts';

/** Reads one of our versioned JSON files. Throws an `InputError` that starts with `subject` and names the fault. */
export function parseDocument<Value>(schema: z.ZodType<Value>, text: string, subject: string): Value {
  let json: { version?: unknown } | null;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${subject} is not JSON: ${(error as Error).message}`);
  }
  if (typeof json?.version === 'number' && json.version > 1) {
    throw new InputError(`${subject} has version ${json.version}, from a newer release.`);
  }
  const { error } = schema.safeParse(json);
  if (error)
    throw new InputError(`${subject} is ill-formed at "${error.issues[0].path.join('.')}": ${error.issues[0].message}`);
  // The schema only checks, so that fields which it does not name are kept, in their order.
  return json as Value;
}
