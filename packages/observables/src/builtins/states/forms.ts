import { z } from 'zod';

/**
 * An option that may be written in several forms. `choose` tells from the value which was meant, so that
 * the errors are those of that form alone. `json` is for the JSON Schema.
 */
export function inForms<Value>(
  choose: (value: unknown) => z.ZodType<Value>,
  json: readonly object[],
): z.ZodType<Value> {
  return z
    .unknown()
    .transform((value, context) => {
      const { data, error } = choose(value).safeParse(value);
      for (const issue of error?.issues ?? []) {
        const key = issue.code === 'unrecognized_keys' ? [issue.keys[0]] : [];
        context.addIssue({ code: 'custom', message: issue.message, path: [...issue.path, ...key] });
      }
      return data ?? z.NEVER;
    })
    .meta({ anyOf: json });
}
