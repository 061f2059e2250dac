/** From the text of a YAML or JSON file to its data. */
import { type Path } from '@boxball/observables/internal';
import { decodeText, missingSpace } from '@boxball/text';
import {
  CST,
  type Document,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  parseDocument,
  type Scalar,
  visit,
  type YAMLError,
} from 'yaml';
import { ConfigError, type Place, type Source } from './source.js';

const MOST_BYTES = 16 * 2 ** 20;
const MOST_ALIASES = 100;
/** Parsing takes about a second for this many numbers, names and brackets. */
const MOST_ITEMS = 200_000;
const MOST_LINES = 400_000;
const MOST_KEYS = 1000;
const DEEPEST = 100;

/** As a number, a pattern such as 0110 would lose its leading zeros, and a long integer its end. */
function losesDigits({ source = '', value }: Scalar): boolean {
  return (
    /^(0\d+|[01]{16,})$/.test(source) || (/^\d+$/.test(source) && !Number.isSafeInteger(value))
  );
}

/** Editors allow comments above JSON, as in C. They become blanks, so that every place stays right. */
function blankLeadingComments(text: string): string {
  const comment = /\s*(?:\/\/.*|#.*|\/\*[^]*?\*\/)/y;
  let end = 0;
  while (comment.test(text)) end = comment.lastIndex;
  return text.slice(0, end).replace(/[^\n]/g, ' ') + text.slice(end);
}

/** Counts tokens, which is many times quicker than parsing them. */
function requireModestSize(text: string, file: string): void {
  const counts = { items: 0, lines: 0, depth: 0 };
  for (const token of new Lexer().lex(text)) {
    const type = CST.tokenType(token);
    if (type === 'newline') counts.lines++;
    else if (type && !['space', 'comma', 'comment', 'map-value-ind'].includes(type)) counts.items++;
    if (type === 'flow-seq-start' || type === 'flow-map-start') counts.depth++;
    if (type === 'flow-seq-end' || type === 'flow-map-end') counts.depth--;
    const passed =
      (counts.items > MOST_ITEMS && `${MOST_ITEMS} numbers, names and brackets`) ||
      (counts.lines > MOST_LINES && `${MOST_LINES} lines`) ||
      (counts.depth > DEEPEST && `${DEEPEST} brackets within one another`);
    if (passed) throw new ConfigError({ file }, `has more than the limit of ${passed}`);
  }
}

/** In braces, YAML ends the value of `sites: 4,000` at its comma. This makes it the one text that it is without them. */
function rejoinCommas(document: Document, text: string): void {
  visit(document, {
    Map(_, map) {
      let last: Scalar | undefined;
      map.items = map.items.filter(({ key, value }) => {
        if (last?.range && value === null && isScalar(key) && key.range) {
          const joined = text.slice(last.range[0], key.range[1]);
          if (/^[+-]?\d+(,\d[\d.]*)+$/.test(joined)) {
            last.value = joined;
            return false;
          }
        }
        last = isScalar(value) ? value : undefined;
        return true;
      });
    },
  });
}

/** The parser's own check takes a time that grows as the square of their number. */
function requireDistinctKeys(document: Document, placeAt: (offset: number) => Place): void {
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<string>();
      for (const { key } of items) {
        const refuse = (problem: string): Error =>
          new ConfigError(placeAt((isNode(key) && key.range?.[0]) || 0), problem);
        if (seen.has(String(key)))
          throw refuse('is not valid YAML or JSON: Map keys must be unique');
        if (seen.add(String(key)).size > MOST_KEYS)
          throw refuse(`is past the limit of ${MOST_KEYS} keys in one mapping`);
      }
    },
  });
}

function offsetOf(root: unknown, path: Path, part?: 'key'): number {
  let node = root;
  let offset = isNode(root) ? (root.range?.[0] ?? 0) : 0;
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

/** The document's data, once the numbers that `isText` picks have become the text that was typed. */
function dataOf(document: Document, isText: (number: Scalar) => boolean, file: string): unknown {
  visit(document, {
    Scalar(_, node) {
      if (typeof node.value === 'number' && isText(node)) node.value = node.source;
    },
  });
  try {
    // The library counts the anchor itself as one use.
    const data: unknown = document.toJS({ maxAliasCount: MOST_ALIASES + 1 });
    // An alias may contain itself, and nothing downstream could walk that.
    JSON.stringify(data);
    return data;
  } catch (error) {
    const [reason] = (error as Error).message.split('\n');
    // A fault of an alias is a ReferenceError, and an endless one a TypeError or a RangeError.
    const problem =
      (error as Error).constructor === Error
        ? 'has a << that is not followed by the alias of a mapping'
        : `has aliases that cannot be expanded within the limit of ${MOST_ALIASES}: ${reason}`;
    throw new ConfigError({ file }, problem);
  }
}

/** `line` is the one with the fault. YAML takes the colon of `test ? yes : no` for its own. */
function reasonOf({ code, message }: YAMLError, line = ''): string {
  if (code === 'MULTIPLE_DOCS') return 'a file holds one config';
  return /[^\s?]\s*\?[^?]*:/.test(line.slice(0, 2000))
    ? 'a formula has a colon. Put it in quotes'
    : (missingSpace(line) ?? message);
}

export function readSource(content: Uint8Array | string, file: string): Source {
  if (content.length > MOST_BYTES)
    throw new ConfigError({ file }, 'is larger than the limit of 16 MB');
  const text = blankLeadingComments(decodeText(content));
  requireModestSize(text, file);
  const lineCounter = new LineCounter();
  const placeAt = (offset: number): Place => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line, column: col };
  };
  const document = parseDocument(text, {
    lineCounter,
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'error',
  });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const place = placeAt(fault.pos[0]);
    const reason = reasonOf(fault, text.split('\n')[(place.line ?? 1) - 1]);
    throw new ConfigError(place, `is not valid YAML or JSON: ${reason}`);
  }
  rejoinCommas(document, text);
  requireDistinctKeys(document, placeAt);
  const value = dataOf(document, losesDigits, file);
  const typed = dataOf(document, () => true, file);
  return { value, typed, locate: (path, part) => placeAt(offsetOf(document.contents, path, part)) };
}
