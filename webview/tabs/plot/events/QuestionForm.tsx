import type { JSX } from 'preact';
import {
  PARAMETER_NAMES,
  type ParameterName,
  PARAMETERS,
  spellQuantity,
  splitQuantity,
  type TypedArguments,
} from '../../../../src/core/geometry/quantities/parameters';
import type { OccultationKind } from '../../../../src/core/geometry/search/occultation';
import {
  DEFAULT_ELEVATION,
  type Question,
  type QuestionKind,
  type Relation,
} from '../../../../src/reports/events/question';
import type { PlotChoices } from '../../../../src/viewer/tabs/plot/plot';
import { ComboBox } from '../../../common/forms/ComboBox';
import { type FieldProps, Select } from '../../../common/forms/Fields';
import { TextBox } from '../../../common/forms/TextBox';
import { useRequest } from '../../../host/use-request';
import { useViewer } from '../../../shell/viewer';

const KINDS: Record<QuestionKind, string> = {
  approaches: 'Closest approaches',
  passes: 'Passes',
  'rise-set': 'Rise and set',
  eclipses: 'Eclipses of the Sun',
  occultations: 'Occultations',
  transits: 'Transits',
  nodes: 'Node crossings',
  quantity: 'Any quantity',
};

const PARTS: [OccultationKind, string][] = [
  ['any', 'any'],
  ['full', 'total'],
  ['partial', 'partial'],
  ['annular', 'annular'],
];

const RELATIONS: [Relation, string][] = [
  ['local-min', 'at a minimum'],
  ['local-max', 'at a maximum'],
  ['<', 'below'],
  ['>', 'above'],
  ['=', 'equal to'],
];

const PLANES = [
  ['equator', "the observer's equator"],
  ['frame', "the frame's xy plane"],
] as const;

function BodyField(props: FieldProps): JSX.Element {
  return <ComboBox {...props} choices={useRequest('choices', null).data?.bodies} />;
}

const PARAMETER_FIELDS: Record<ParameterName, (props: FieldProps) => JSX.Element> = { other: BodyField };

/** A field for each parameter that a quantity has. */
export function ParameterFields(props: {
  typed: TypedArguments;
  onChange: (name: ParameterName, text: string) => void;
}): JSX.Element {
  const fields = PARAMETER_NAMES.map((name) => {
    const [Field, value] = [PARAMETER_FIELDS[name], props.typed[name]];
    return value === undefined ? null : (
      <Field key={name} label={PARAMETERS[name].word} value={value} onChange={(text) => props.onChange(name, text)} />
    );
  });
  return <>{fields}</>;
}

function ValueField({ label, value, onChange, unit }: FieldProps & { unit?: string }): JSX.Element {
  return (
    <label class="inline-field">
      {label}
      <TextBox class="event-value" value={value} placeholder={unit} onChange={onChange} />
    </label>
  );
}

/** The question, and the fields that its kind has. */
export function QuestionForm({ question, choices }: { question: Question; choices: PlotChoices }): JSX.Element {
  const { view, go } = useViewer();
  const { kind, body = '', part = 'any', plane = 'equator', relation = 'local-min', value = '' } = question;
  const change = (news: Partial<Question>): void => go({ question: { ...view.question, kind, ...news } });
  const { name, typed } = splitQuantity(question.quantity ?? '');
  const bodyLabel = { eclipses: 'by', occultations: 'behind', transits: 'across' }[kind as string];
  return (
    <>
      <Select
        label="Find"
        value={kind}
        options={choices.questions.map((each) => [each.kind, KINDS[each.kind]])}
        onChange={(next) => change({ kind: next, body: undefined })}
      />
      {kind === 'passes' && (
        <ValueField
          label="above"
          value={question.elevation ?? DEFAULT_ELEVATION}
          onChange={(elevation) => change({ elevation })}
        />
      )}
      {bodyLabel && <BodyField label={bodyLabel} value={body} onChange={(text) => change({ body: text })} />}
      {bodyLabel && kind !== 'transits' && (
        <Select label="Kind" value={part} options={PARTS} onChange={(next) => change({ part: next })} />
      )}
      {kind === 'nodes' && choices.hasBody && (
        <Select label="of" value={plane} options={PLANES} onChange={(next) => change({ plane: next })} />
      )}
      {kind === 'quantity' && (
        <>
          <Select
            label="Quantity"
            value={name}
            options={choices.quantities.map((each) => [each.name, each.title])}
            onChange={(next) => {
              const { usual = {} } = choices.quantities.find((each) => each.name === next) ?? {};
              change({ quantity: spellQuantity(next, usual), value: undefined });
            }}
          />
          <ParameterFields
            typed={typed}
            onChange={(parameter, text) => change({ quantity: spellQuantity(name, { ...typed, [parameter]: text }) })}
          />
          <Select label="is" value={relation} options={RELATIONS} onChange={(next) => change({ relation: next })} />
          {!relation.startsWith('local') && (
            <ValueField
              label="Value"
              value={value}
              unit={choices.quantities.find((each) => each.name === name)?.unit}
              onChange={(text) => change({ value: text })}
            />
          )}
        </>
      )}
    </>
  );
}
