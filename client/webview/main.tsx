import { render } from 'preact';
import { editor, recall, remember, saveState } from './memory';
import type { PageState, PanelReport, Send } from './messages';
import { Page } from './Page';
import './page.css';
import './controls.css';

const send: Send = (message) => editor.postMessage(message);

let latestReport = reportOf(editor.getState()) ?? recall<PanelReport>('previous');
let isDrawn = false;

window.addEventListener('message', ({ data: state }: MessageEvent<PageState>) => {
  latestReport = reportOf(state) ?? latestReport;
  remember('previous', state.run.status === 'done' ? undefined : latestReport);
  saveState(state);
  render(<Page state={state} report={latestReport} send={send} />, document.body);
  if (!isDrawn) requestAnimationFrame(keepScrollPosition);
  isDrawn = true;
});

// The saved state is not drawn here: a run may have ended while the page was hidden.
send({ type: 'ready' });

function reportOf(state: PageState | undefined): PanelReport | undefined {
  return state?.run.status === 'done' ? state.run.report : undefined;
}

function keepScrollPosition(): void {
  window.scrollTo(0, recall<number>('scroll') ?? 0);
  window.addEventListener('scrollend', () => remember('scroll', window.scrollY));
}
