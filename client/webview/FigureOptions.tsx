import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { lookOf } from '../../server/src/report/drawLook';
import { SERIES_COLORS, SERIES_SYMBOLS } from '../../server/src/report/figure';
import type { AxisOptions, Figure, FigureOptions } from '../../server/src/report/figure';
import type { Series, SeriesStyle } from '../../server/src/report/figure';
import { axesOf, type NamedAxis } from '../../server/src/report/figureOptions';
import './figureOptions.css';

interface Editing<Value> {
  readonly options?: Value;
  /** Gets all the options, without those that are unset. */
  readonly onChange: (options: Value) => void;
}

/** A field applies on Enter, or when it is left. */
export function FigureOptionsForm({
  figure,
  options = {},
  onChange,
}: Editing<FigureOptions> & { readonly figure: Figure }): JSX.Element {
  // A reset also clears the fields that hold text which was never applied.
  const [resets, setResets] = useState(0);
  const change = (part: FigureOptions) => onChange(tidy({ ...options, ...part }));
  const series = figure.panels.flatMap((panel) => panel.series);
  const labels = [...new Set(series.map(({ label }) => label))].filter(Boolean);
  const reset = () => {
    setResets(resets + 1);
    onChange({});
  };
  return (
    <div class="figure-options">
      <div key={resets}>
        <div class="fields">
          <TextField
            name="Title"
            value={options.title}
            usual={figure.title}
            onChange={(title) => change({ title })}
          />
        </div>
        {axesOf(figure).map((named) => (
          <AxisFields
            key={named.name}
            named={named}
            options={options.axes?.[named.name]}
            onChange={(axis) => change({ axes: tidy({ ...options.axes, [named.name]: axis }) })}
          />
        ))}
        {labels.map((label) => (
          <SeriesFields
            key={label}
            series={series.filter((one) => one.label === label)}
            options={options.series?.[label]}
            onChange={(style) => change({ series: tidy({ ...options.series, [label]: style }) })}
          />
        ))}
      </div>
      <button type="button" class="link" onClick={reset}>
        Reset figure options
      </button>
    </div>
  );
}

function AxisFields({
  named: { name, axis },
  options = {},
  onChange,
}: Editing<AxisOptions> & { readonly named: NamedAxis }): JSX.Element {
  const change = (part: AxisOptions) => onChange(tidy({ ...options, ...part }));
  const unit = 'unit' in axis && axis.unit ? ` (${axis.unit})` : '';
  const toggle = (title: string, key: 'log' | 'siPrefix', usual: boolean) => (
    <label class="toggle">
      <input
        type="checkbox"
        checked={options[key] ?? usual}
        onChange={({ currentTarget: { checked } }) =>
          change({ [key]: checked === usual ? undefined : checked })
        }
      />
      {title}
    </label>
  );
  return (
    <div class="fields" role="group" aria-label={`${name} axis`}>
      <TextField
        name={`${name} label`}
        value={options.label}
        usual={axis.label}
        onChange={(label) => change({ label })}
      />
      {!('categories' in axis) && (
        <div class="scale">
          <LimitField
            name={`From${unit}`}
            value={options.min}
            onChange={(min) => change({ min })}
          />
          <LimitField name={`To${unit}`} value={options.max} onChange={(max) => change({ max })} />
          {toggle('Log', 'log', axis.log ?? false)}
          {toggle('SI prefix', 'siPrefix', axis.siPrefix ?? Boolean(axis.unit))}
        </div>
      )}
    </div>
  );
}

function SeriesFields({
  series,
  options = {},
  onChange,
}: Editing<SeriesStyle> & { readonly series: readonly Series[] }): JSX.Element {
  const [{ label }] = series;
  const look = lookOf(series[0]);
  const choice = (title: string, key: keyof SeriesStyle, names: readonly string[]) => (
    <select
      aria-label={`${title} of ${label}`}
      value={options[key] ?? look[key]}
      onChange={({ currentTarget: { value } }) =>
        onChange(tidy({ ...options, [key]: value === look[key] ? undefined : value }))
      }
    >
      {names.map((name) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </select>
  );
  const hasSymbols = series.some(({ type }) => type === 'points' || type === 'scatter');
  return (
    <div class="series-fields">
      <span>{label}</span>
      {choice('Colour', 'color', SERIES_COLORS)}
      {hasSymbols && choice('Symbol', 'symbol', SERIES_SYMBOLS)}
    </div>
  );
}

interface FieldProps<Value> {
  readonly name: string;
  readonly value: Value | undefined;
  readonly onChange: (value: Value | undefined) => void;
}

function TextField({
  name,
  value = '',
  usual,
  onChange,
}: FieldProps<string> & { readonly usual: string }): JSX.Element {
  const [text, setText] = useDraft(value);
  return (
    <label class="wide">
      <span>{name}</span>
      <input
        type="text"
        value={text}
        placeholder={usual}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
        onChange={({ currentTarget }) => onChange(currentTarget.value.trim() || undefined)}
      />
    </label>
  );
}

function LimitField({ name, value, onChange }: FieldProps<number>): JSX.Element {
  const [text, setText] = useDraft(String(value ?? ''));
  const [refused, setRefused] = useState<string>();
  const apply = (typed: string) => {
    const limit = typed.trim() === '' ? undefined : Number(typed.replaceAll('−', '-'));
    if (limit === undefined || Number.isFinite(limit)) onChange(limit);
    else setRefused(typed);
  };
  return (
    <>
      <label class="limit">
        {name}
        <input
          type="text"
          value={text}
          placeholder="auto"
          aria-invalid={refused === text}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
          onChange={({ currentTarget }) => apply(currentTarget.value)}
        />
      </label>
      {refused === text && (
        <span class="fault" role="alert">
          “{text}” is not a number. Write one such as 0.5 or 2e-3, or leave the field empty.
        </span>
      )}
    </>
  );
}

/** What is being typed. It outlasts a redraw of the page, but not a change of the value. */
function useDraft(value: string): [string, (text: string) => void] {
  const [draft, setDraft] = useState({ value, text: value });
  if (draft.value !== value) setDraft({ value, text: value });
  return [draft.value === value ? draft.text : value, (text) => setDraft({ value, text })];
}

/** Without what is unset or empty, so that a report saves only what was changed. */
function tidy<Options extends object>(options: Options): Options {
  const isSet = (value: unknown) =>
    typeof value === 'object' ? Object.keys(value ?? {}).length > 0 : value !== undefined;
  return Object.fromEntries(Object.entries(options).filter(([, value]) => isSet(value))) as Options;
}
