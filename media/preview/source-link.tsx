import type { VNode } from 'preact';
import type { Remark, Spot } from '../../server/src/lsp/protocol';
import { post } from './host';
import { spotText } from './logic/wording';

export function SourceLink({ spot }: { spot: Spot }): VNode {
  return (
    <button class="link" title="Go to this line" onClick={() => post({ type: 'reveal', spot })}>
      {spotText(spot)}
    </button>
  );
}

export function RemarkText({ remark: { text, at } }: { remark: Remark }): VNode {
  return (
    <>
      {text} {at && <SourceLink spot={at} />}
    </>
  );
}
