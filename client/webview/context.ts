import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { FigureOptions } from '../../server/src/report/figure';
import type { PageState, Send } from './messages';

/** What every part of the page may need. */
export interface Panel {
  readonly state: PageState;
  readonly send: Send;
  /** False while the report on the page is that of an earlier run, which cannot be acted on. */
  readonly isCurrent: boolean;
  /** By figure id. */
  readonly figureOptions: Readonly<Record<string, FigureOptions>>;
  readonly setFigureOptions: (figure: string, options: FigureOptions) => void;
}

export const PanelContext = createContext<Panel | undefined>(undefined);

export function usePanel(): Panel {
  return useContext(PanelContext) as Panel;
}
