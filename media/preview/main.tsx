import { render } from 'preact';
import { DisplayView } from './display-view';
import { EmptyView } from './empty-view';
import type { FromPreview, Send, ToPreview } from './messages';
import './style.css';

const host = acquireVsCodeApi<FromPreview>();
const send: Send = (message) => host.postMessage(message);
const root = document.querySelector('main') ?? document.body;

window.addEventListener('message', ({ data }: MessageEvent<ToPreview>) => {
  if (data.type !== 'show') return;
  const { preview, fileName } = data;
  render(preview.kind === 'display' ? <DisplayView preview={preview} send={send} /> : <EmptyView preview={preview} fileName={fileName} />, root);
});
send({ type: 'ready' });
