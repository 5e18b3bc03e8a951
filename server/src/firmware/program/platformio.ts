const DEEPEST_REFERENCE = 8;

/** The options of a platformio.ini's default environment, with `extends` and `${section.option}` followed. */
export function readPlatformIo(text: string): (option: string) => string {
  const sections = readSections(text);
  const environments = [...sections.keys()].filter((name) => name.startsWith('env:'));
  const [preferred] = (sections.get('platformio')?.get('default_envs') ?? '').trim().split(/[\s,]+/);
  const environment = environments.find((name) => name === `env:${preferred}`) ?? environments.at(0) ?? 'env';
  // References that fan out could otherwise multiply without end.
  let budget = 1000;

  function find(section: string, option: string, depth: number): string | undefined {
    if (depth > DEEPEST_REFERENCE || budget-- <= 0) return undefined;
    const own = sections.get(section)?.get(option);
    if (own !== undefined) return own.replace(/\$\{([^.}]+)\.([^}]+)\}/g, (_, other: string, name: string) => find(other, name, depth + 1) ?? '');
    const parents = [...(sections.get(section)?.get('extends')?.match(/[^\s,]+/g) ?? []), ...(section.startsWith('env:') ? ['env'] : [])];
    return parents.map((parent) => find(parent, option, depth + 1)).find((value) => value !== undefined);
  }

  return (option) => find(environment, option, 0)?.trim() ?? '';
}

/** Python's flavour of INI, in which an indented line continues a value. */
function readSections(text: string): Map<string, Map<string, string>> {
  const sections = new Map<string, Map<string, string>>();
  let options = new Map<string, string>();
  let last = '';
  for (const written of text.split(/\r\n?|\n/)) {
    const line = written.replace(/(^\s*[;#]|\s;).*/, '');
    const heading = /^\[(.*)\]/.exec(line);
    const equals = line.indexOf('=');
    if (heading) sections.set(heading[1].trim(), (options = new Map<string, string>()));
    else if (/^\s/.test(line)) options.set(last, `${options.get(last) ?? ''} ${line.trim()}`);
    else if (equals > 0) options.set((last = line.slice(0, equals).trim()), line.slice(equals + 1));
  }
  return sections;
}
