// First, so that the sections' own style sheets can override it.
import './style.css';
import { render } from 'preact';
import { App } from './app';
import { post, remember } from './host';
import type { Shown, ToPreview } from './messages';

const root = document.querySelector('main') ?? document.body;
let shown: Shown | undefined;

window.addEventListener('message', ({ data }: MessageEvent<ToPreview>) => {
  if (data.type !== 'show' && data.type !== 'cursor') return;
  if (data.type === 'show') {
    shown = data;
    // The extension gets this back when the window has been reloaded.
    remember('target', data.target);
  }
  if (shown) render(<App shown={shown} cursor={data.cursor} />, root);
});
post({ type: 'ready' });
