/** Higher binds tighter. */
export const BINARY_PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((level, index) =>
    level.split(' ').map((operator): [string, number] => [operator, index + 1]),
  ),
);

export const ASSIGNMENTS: ReadonlySet<string> = new Set('= += -= *= /= %= &= |= ^= <<= >>='.split(' '));
export const COMPARISONS: ReadonlySet<string> = new Set('== != < > <= >='.split(' '));
