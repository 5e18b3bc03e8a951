import type { ComponentChildren, VNode } from 'preact';
import type { EmptyPreview } from '../../server/src/lsp/protocol';
import { post } from './host';
import { Notes } from './notes';
import { WhatIfNotice } from './what-if/what-if-section';

export function EmptyView({ preview, fileName, tools }: { preview: EmptyPreview; fileName: string; tools: ComponentChildren }): VNode {
  const [heading, advice] = wording(preview.reason, fileName);
  return (
    <section class="empty" role="status">
      <div class="blank-glass" />
      <h1>{heading}</h1>
      <p>{advice}</p>
      <WhatIfNotice preview={preview} post={post} />
      <Notes notes={preview.notes} />
      {tools}
    </section>
  );
}

function wording(reason: EmptyPreview['reason'], fileName: string): [heading: string, advice: string] {
  switch (reason) {
    case 'no-display':
      return [
        `No display found in ${fileName}`,
        'Nothing that runs here sends to a character LCD. If your driver has names of its own, list them under "calls" in lcdlens.json.',
      ];
    case 'not-a-program':
      return ['Nothing to preview', 'Open a .lcd script, a C file or an Arduino sketch, and its display appears here.'];
    case 'unreadable':
      return [`${fileName} cannot be read`, 'It may have been closed, moved or deleted.'];
    case 'failed':
      return [`LCD Lens could not analyse ${fileName}`, 'The fault is not in your code. The LCD Lens channel of the Output view has the details.'];
  }
}
