/** What the centre of the workbench shows. `tab` chooses among the view's tabs, where it has them. */
export type Selection =
  | { kind: 'board' }
  | { kind: 'stackup' }
  | { kind: 'library' }
  | { kind: 'variables'; name?: string }
  | { kind: 'section'; name: string }
  | { kind: 'data'; id: string }
  | { kind: 'study'; id: string; tab?: string }
  | { kind: 'runs' }
  | { kind: 'run'; id: number }
  | { kind: 'job'; id: number }
  | { kind: 'compare'; ids: [number, number] };

export type SelectionOf<Kind extends Selection['kind']> = Extract<Selection, { kind: Kind }>;

/** Equal for selections of the same item. */
export function selectionKey(selection: Selection): string {
  if (selection.kind === 'section') return `section:${selection.name}`;
  if (selection.kind === 'compare') return `compare:${selection.ids.join()}`;
  return 'id' in selection ? `${selection.kind}:${selection.id}` : selection.kind;
}
