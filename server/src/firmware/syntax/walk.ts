import type { Expression, Statement } from './tree';

export type Node = Expression | Statement;

const NONE: readonly Node[] = [];

/** The statements and expressions directly inside a node; those inside types are left out. */
export function childrenOf(node: Node): readonly (Node | undefined)[] {
  switch (node.kind) {
    case 'unary':
    case 'step':
    case 'cast':
      return [node.operand];
    case 'binary':
    case 'assign':
      return [node.left, node.right];
    case 'conditional':
      return [node.test, node.whenTrue, node.whenFalse];
    case 'call':
      return [node.callee, ...node.values];
    case 'index':
      return [node.base, node.index];
    case 'member':
      return [node.base];
    case 'new':
    case 'return':
      return [node.value];
    case 'va-arg':
      return [node.list];
    case 'list':
      return node.items.map((item) => item.value);
    case 'statements':
    case 'block':
      return node.body;
    case 'expression':
      return [node.expression];
    case 'declarations':
      return node.declarations.map((declaration) => (declaration.kind === 'variable' ? declaration.value : undefined));
    case 'if':
      return [node.test, node.then, node.otherwise];
    case 'loop':
      return [node.first, node.test, node.step, node.body];
    case 'for-each':
      return [node.range, node.body];
    case 'switch':
      return [node.test, node.body];
    case 'macro':
      return [...node.values, node.body];
    default:
      return NONE;
  }
}

export function contains(node: Node | undefined, test: (node: Node) => boolean): boolean {
  if (!node) return false;
  if (test(node)) return true;
  const children = childrenOf(node);
  for (let index = 0; index < children.length; index++) if (contains(children[index], test)) return true;
  return false;
}

export function visit(node: Node | undefined, action: (node: Node) => void): void {
  if (!node) return;
  action(node);
  for (const child of childrenOf(node)) visit(child, action);
}
