// The preview's look comes first, so that this panel's own sheets can override it.
import '../preview/style.css';
import { render } from 'preact';
import { App } from './app';
import './style.css';

render(<App />, document.querySelector('main') ?? document.body);
