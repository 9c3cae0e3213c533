import type { JSX } from 'preact';
import { formatProbability } from '../../server/src/report/format';
import { totalsOf } from '../../server/src/report/profileText';
import { formatStrategy } from '../../server/src/report/workflowText';
import { Comparison } from './Comparison';
import type { PanelReport } from './messages';
import { Optimization } from './Optimization';
import { Outcomes } from './Outcomes';
import { estimateText } from './parts';
import { Plan, planText } from './Plan';
import { Profile } from './Profile';
import { Result } from './Result';
import { Sweep } from './Sweep';

/** How each kind of report is shown, and its answer in a line. */
export function viewOf(report: PanelReport): { page: JSX.Element; answer: string } {
  if ('manifest' in report) {
    return { page: <Plan plan={report} />, answer: planText(report) };
  }
  switch (report.kind) {
    case 'zne':
      return {
        page: <Result report={report} />,
        answer: `Mitigated value ${estimateText(report.mitigated)}`,
      };
    case 'simulation':
      return {
        page: <Outcomes report={report} />,
        answer: `Total variation distance ${formatProbability(report.distance)}`,
      };
    case 'profile':
      return { page: <Profile report={report} />, answer: `Bias ${totalsOf(report).bias}` };
    case 'comparison':
      return {
        page: <Comparison report={report} />,
        answer: `The winner is ${formatStrategy(report.comparison.strategies[0])}`,
      };
    case 'sweep':
      return { page: <Sweep report={report} />, answer: report.figures[0].description };
    case 'optimization':
      return {
        page: <Optimization report={report} />,
        answer: `The ${report.optimization.goal} is ${estimateText(report.mitigated)}`,
      };
  }
}
