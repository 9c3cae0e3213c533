import { render } from 'preact';
import type { PageMessage, PageState } from './messages';
import { Page } from './Page';
import './page.css';

declare function acquireVsCodeApi(): {
  postMessage(message: PageMessage): void;
  setState(state: PageState): void;
};

const editor = acquireVsCodeApi();

window.addEventListener('message', ({ data: state }: MessageEvent<PageState>) => {
  editor.setState(state);
  render(<Page state={state} send={(message) => editor.postMessage(message)} />, document.body);
});

// The saved state is not drawn here: a run may have ended while the page was hidden.
editor.postMessage({ type: 'ready' });
