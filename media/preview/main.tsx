// First, so that the sections' own style sheets can override it.
import './style.css';
import { render } from 'preact';
import { DisplayView } from './display-view';
import { EmptyView } from './empty-view';
import { post } from './host';
import type { ToPreview } from './messages';

const root = document.querySelector('main') ?? document.body;

window.addEventListener('message', ({ data }: MessageEvent<ToPreview>) => {
  if (data.type !== 'show') return;
  const { preview, fileName } = data;
  render(preview.kind === 'display' ? <DisplayView preview={preview} fileName={fileName} /> : <EmptyView preview={preview} fileName={fileName} />, root);
});
post({ type: 'ready' });
