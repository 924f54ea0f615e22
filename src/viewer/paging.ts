// A long list goes to the webview a page at a time.

export interface PageRequest {
  first: number;
  count: number;
}

export interface Page<Row> {
  first: number;
  rows: Row[];
  /** Of the whole list. */
  count: number;
}

const MAX_ROWS = 512;

/** The items that a request asks for, up to the most that one answer may carry. */
export const itemsOn = <Item>(items: readonly Item[], { first, count }: PageRequest): Item[] =>
  items.slice(first, first + Math.min(count, MAX_ROWS));

export const pageOf = <Item, Row>(
  items: readonly Item[],
  request: PageRequest,
  rowOf: (item: Item) => Row,
): Page<Row> => ({
  first: request.first,
  rows: itemsOn(items, request).map(rowOf),
  count: items.length,
});
