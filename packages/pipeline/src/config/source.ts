import { InputError } from '@boxball/lattice';
import type { Path } from '@boxball/observables/internal';
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { decodeText } from './decode.js';

const MOST_BYTES = 16 * 2 ** 20;
const MOST_ALIASES = 100;

export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** A fault in a config, with its place: `drude.yaml:4:30 state.density must be …`. */
export class ConfigError extends InputError {
  override readonly name = 'ConfigError';

  constructor(
    readonly place: Place,
    readonly problem: string,
  ) {
    const { file, line, column } = place;
    super(`${line ? `${file}:${line}:${column}` : `${file}:`} ${problem}`);
  }
}

/** Data, and the place where each part of it was written. */
export interface Source {
  readonly value: unknown;
  /** The place of the value at `path`, or of its key, or of as much of the path as exists. */
  locate(path: Path, part?: 'key'): Place;
}

function offsetOf(root: unknown, path: Path, part?: 'key'): number {
  let [node, offset] = [root, isNode(root) ? (root.range?.[0] ?? 0) : 0];
  for (const [depth, key] of path.entries()) {
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === String(key))
      : undefined;
    node = isSeq(node) ? node.items[Number(key)] : pair?.value;
    const onKey = pair && (depth < path.length - 1 || part === 'key' || !isNode(node));
    const marked = onKey ? pair.key : node;
    if (isNode(marked)) offset = marked.range?.[0] ?? offset;
  }
  return offset;
}

/** Reads YAML or JSON. */
export function readSource(content: Uint8Array | string, file: string): Source {
  if (content.length > MOST_BYTES)
    throw new ConfigError({ file }, 'is larger than the limit of 16 MB');
  const lineCounter = new LineCounter();
  const placeAt = (offset: number): Place => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line, column: col };
  };
  const document = parseDocument(decodeText(content), {
    lineCounter,
    prettyErrors: false,
    logLevel: 'error',
  });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const reason = fault.code === 'MULTIPLE_DOCS' ? 'a file holds one config' : fault.message;
    throw new ConfigError(placeAt(fault.pos[0]), `is not valid YAML or JSON: ${reason}`);
  }
  // As a number, a pattern such as 0110 would lose its leading zeros, and a long one its end.
  visit(document, {
    Scalar(_, node) {
      if (/^(0\d+|[01]{16,})$/.test(node.source ?? '')) node.value = node.source;
    },
  });
  try {
    const value: unknown = document.toJS({ maxAliasCount: MOST_ALIASES });
    // An alias may contain itself, and nothing downstream could walk that.
    JSON.stringify(value);
    return { value, locate: (path, part) => placeAt(offsetOf(document.contents, path, part)) };
  } catch (error) {
    const [reason] = (error as Error).message.split('\n');
    throw new ConfigError(
      { file },
      `has aliases that cannot be expanded within the limit of ${MOST_ALIASES}: ${reason}`,
    );
  }
}
