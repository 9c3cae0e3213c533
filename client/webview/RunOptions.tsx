import type { JSX, TargetedKeyboardEvent } from 'preact';
import { useEffect } from 'preact/hooks';
import { Adopt } from './Adopt';
import { MODEL_CHOICES, SCALING_CHOICES } from './choices';
import { usePanel } from './context';
import { useRemembered } from './memory';
import type { Overrides, PanelKind, PanelReport } from './messages';
import { Disclosure, Select } from './parts';
import { optionText } from './Provenance';

const FIELDS = {
  observable: { label: 'Observable', example: 'Z0 Z1' },
  noise: { label: 'Noise', example: 'depolarizing:0.001,0.01' },
  scaling: { label: 'Scaling', example: '' },
  scaleFactors: { label: 'Scale factors', example: '1, 3, 5' },
  shots: { label: 'Shots', example: '30000, or exact' },
  fit: { label: 'Fit', example: '' },
};

type Name = keyof typeof FIELDS;

/** These are chosen from a list, and run at once. */
const CHOICES: Partial<Record<Name, readonly string[]>> = {
  scaling: SCALING_CHOICES,
  fit: ['auto', ...MODEL_CHOICES, 'adaptive-exp'],
};

const ALL = Object.keys(FIELDS) as Name[];

/** Compare tries every scaling and fit itself, and reports the winner's. */
const NAMES: Partial<Record<PanelKind, readonly Name[]>> = {
  mitigate: ALL,
  sweep: ALL,
  optimize: ALL,
  compare: ['observable', 'noise', 'shots'],
  simulate: ['noise'],
  profile: ['observable', 'noise'],
};

/** The controls that run the circuit again with other options. */
export function RunOptions({ report }: { report: PanelReport | undefined }): JSX.Element | null {
  const { state, send } = usePanel();
  const { overrides = {}, run } = state;
  const used = report && 'options' in report ? report.options : {};
  const settled = (name: string) => overrides[name] ?? optionText(used[name] ?? '');
  /** What has been typed and is not in force. */
  const [drafts, setDrafts] = useRemembered<Overrides>('drafts', {});
  const keepDrafts = (isKept: (name: string, text: string) => boolean) =>
    setDrafts(Object.fromEntries(Object.entries(drafts).filter((entry) => isKept(...entry))));
  useEffect(
    () => keepDrafts((name, text) => text.trim() !== settled(name)),
    [JSON.stringify([overrides, used])],
  );

  const names = NAMES[state.kind];
  if (!names || state.stored) return null;

  const changed = overridesWith(overrides, drafts);
  const hasChanges = Object.keys(changed).length > 0;
  const rerun = (given: Overrides) => {
    keepDrafts((name) => name in given);
    send({ type: 'run', overrides: given });
  };
  const runOnEnter = ({ key, isComposing }: TargetedKeyboardEvent<HTMLElement>) => {
    if (key === 'Enter' && !isComposing) rerun(changed);
  };
  const isFaulty = (name: Name) =>
    run.status === 'failed' && run.failure.message.startsWith(`In the option ${name}:`);
  const control = (name: Name) => {
    const value = drafts[name] ?? settled(name);
    const draft = (text: string) => setDrafts({ ...drafts, [name]: text });
    const choices = CHOICES[name];
    if (choices) {
      const choose = (choice: string) => {
        draft(choice);
        send({ type: 'run', overrides: { ...changed, [name]: choice } });
      };
      return <Select id={name} value={value} choices={choices} onChange={choose} />;
    }
    return (
      <input
        id={name}
        type="text"
        spellcheck={false}
        value={value}
        placeholder={`such as ${FIELDS[name].example}`}
        aria-invalid={isFaulty(name)}
        onInput={({ currentTarget }) => draft(currentTarget.value)}
        onKeyDown={runOnEnter}
      />
    );
  };

  const count = Object.keys(overrides).length;
  return (
    <Disclosure
      class="run-options"
      title="Change the options"
      hint={count > 0 ? `${count} set here, not in the file` : undefined}
    >
      <div class="option-fields">
        {names.map((name) => (
          <div key={name} class={`field ${name}`}>
            <label for={name}>{FIELDS[name].label}</label>{' '}
            {name in changed && (
              <span class="note">{isFaulty(name) ? '· not valid' : '· changed'}</span>
            )}
            {control(name)}
          </div>
        ))}
      </div>
      <div class="controls">
        <button type="button" onClick={() => rerun(changed)}>
          Run with these
        </button>
        <button
          type="button"
          class="link"
          aria-disabled={!hasChanges}
          onClick={() => hasChanges && rerun({})}
        >
          Reset
        </button>
        <Adopt
          label="Write them into the file"
          message={{ type: 'writeOptions', overrides: changed }}
          isAvailable={hasChanges}
        />
      </div>
    </Disclosure>
  );
}

/** An emptied field gives its option back to the file. */
function overridesWith(overrides: Overrides, drafts: Overrides): Overrides {
  const entries = Object.entries({ ...overrides, ...drafts });
  return Object.fromEntries(
    entries.map(([name, text]) => [name, text.trim()]).filter(([, text]) => text !== ''),
  );
}
