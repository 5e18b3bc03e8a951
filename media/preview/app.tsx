import type { VNode } from 'preact';
import { DisplayView } from './display-view';
import { EmptyView } from './empty-view';
import { post, useRemembered } from './host';
import { IconButton } from './icon';
import type { Cursor, Shown } from './messages';

export function App({ shown, cursor }: { shown: Shown; cursor: Cursor | undefined }): VNode {
  const { preview, fileName, target, held } = shown;
  const [follows, setFollows] = useRemembered('follows', true);
  const pin = target && <IconButton icon="pin" label={`Pin to ${fileName}`} pressed={target.pinned} onClick={() => post({ type: 'pin', pinned: !target.pinned })} />;
  if (preview.kind === 'empty') return <EmptyView preview={preview} fileName={fileName} tools={target?.pinned && pin} />;
  return (
    <DisplayView key={target?.uri} preview={preview} fileName={fileName} held={held} cursor={follows ? cursor : undefined}>
      <IconButton icon="cursor" label="Follow the cursor" pressed={follows} onClick={() => setFollows(!follows)} />
      {pin}
    </DisplayView>
  );
}
