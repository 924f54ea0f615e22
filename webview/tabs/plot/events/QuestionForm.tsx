import type { JSX } from 'preact';
import {
  PARAMETER_NAMES,
  type ParameterName,
  PARAMETERS,
  spellQuantity,
  splitQuantity,
  type TypedArguments,
} from '../../../../src/core/geometry/quantities/parameters';
import {
  DEFAULT_ELEVATION,
  MAX_TERMS,
  type Question,
  questionOf,
  type Relation,
  type Term,
  termsOf,
} from '../../../../src/reports/events/question';
import type { PlotChoices } from '../../../../src/viewer/tabs/plot/plot';
import { ComboBox } from '../../../common/forms/ComboBox';
import { Checkbox, type FieldProps, Select } from '../../../common/forms/Fields';
import { TextBox } from '../../../common/forms/TextBox';
import { IconButton } from '../../../common/Icon';
import { useRequest } from '../../../host/use-request';
import { useViewer } from '../../../shell/viewer';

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

const SEEN = [
  ['ellipsoid', 'any part of the target'],
  ['point', "the target's centre"],
  ['direction', 'a fixed RA and Dec'],
] as const;

function BodyField(props: FieldProps & { placeholder?: string }): JSX.Element {
  return <ComboBox {...props} choices={useRequest('choices', null).data?.bodies} />;
}

function InstrumentField(props: FieldProps & { placeholder?: string }): JSX.Element {
  return <ComboBox {...props} choices={useRequest('choices', null).data?.instruments} />;
}

const choiceField = (name: ParameterName) => (props: FieldProps) => (
  <Select {...props} options={PARAMETERS[name].options ?? []} />
);

const PARAMETER_FIELDS: Record<ParameterName, (props: FieldProps) => JSX.Element> = {
  other: BodyField,
  instrument: InstrumentField,
  shape: choiceField('shape'),
  method: choiceField('method'),
};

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

interface FormProps {
  question: Question;
  choices: PlotChoices;
}

function useTerms(question: Question): [Term[], (terms: Term[]) => void] {
  const { go } = useViewer();
  return [termsOf(question), (terms) => go({ question: questionOf(terms) })];
}

/** The first condition. */
export function QuestionForm({ question, choices }: FormProps): JSX.Element {
  const [terms, store] = useTerms(question);
  const [first, ...more] = terms;
  const added: Term = { kind: 'quantity', quantity: choices.quantities[0].name, relation: '<' };
  return (
    <>
      <TermFields label="Find" term={first} choices={choices} onChange={(term) => store([term, ...more])} />
      {(first.not !== undefined || more.length > 0) && (
        <Checkbox value={first.not ?? false} onChange={(not) => store([{ ...first, not }, ...more])}>
          not
        </Checkbox>
      )}
      <IconButton
        icon="plus"
        label="Add a condition"
        disabled={terms.length >= MAX_TERMS}
        onClick={() => store([...terms, added])}
      />
    </>
  );
}

/** A row for each further condition. */
export function MoreConditions({ question, choices }: FormProps): JSX.Element {
  const [terms, store] = useTerms(question);
  const rows = terms.map((term, i) => (
    <div key={i} class="toolbar inline-combos" role="group" aria-label={`Condition ${i + 1}`}>
      <TermFields label="and" term={term} choices={choices} onChange={(next) => store(terms.with(i, next))} />
      <Checkbox value={term.not ?? false} onChange={(not) => store(terms.with(i, { ...term, not }))}>
        not
      </Checkbox>
      <IconButton icon="close" label="Remove this condition" onClick={() => store(terms.toSpliced(i, 1))} />
    </div>
  ));
  return <>{rows.slice(1)}</>;
}

/** The parameters that a quantity's name leaves out while they have their usual values. */
const optionalOf = (usual: TypedArguments = {}): TypedArguments =>
  Object.fromEntries(PARAMETER_NAMES.filter((name) => PARAMETERS[name].fallback).map((name) => [name, usual[name]]));

/** A condition's kind, and the fields that this has. */
function TermFields(props: {
  label: string;
  term: Term;
  choices: PlotChoices;
  onChange: (term: Term) => void;
}): JSX.Element {
  const { label, term: question, choices } = props;
  const { kind, part = 'any', plane = 'equator', relation = 'local-min', value = '' } = question;
  const change = (news: Partial<Term>): void => props.onChange({ ...question, ...news });
  const { bodyLabel, usualBodies = [], parts } = choices.questions.find((each) => each.kind === kind) ?? {};
  const { name, typed } = splitQuantity(question.quantity ?? '');
  const inViewOf = termsOf(useViewer().view.question ?? question).find((each) => each.kind === 'in-view')?.instrument;
  return (
    <>
      <Select
        label={label}
        value={kind}
        options={choices.questions.map((each) => [each.kind, each.label])}
        onChange={(next) => change({ kind: next, body: undefined })}
      />
      {kind === 'passes' && (
        <ValueField
          label="above"
          value={question.elevation ?? DEFAULT_ELEVATION}
          onChange={(elevation) => change({ elevation })}
        />
      )}
      {bodyLabel && (
        <BodyField
          label={bodyLabel}
          value={question.body ?? ''}
          placeholder={usualBodies.join(', then ')}
          onChange={(text) => change({ body: text })}
        />
      )}
      {parts && <Select label="Kind" value={part} options={parts} onChange={(next) => change({ part: next })} />}
      {kind === 'nodes' && choices.hasBody && (
        <Select label="of" value={plane} options={PLANES} onChange={(next) => change({ plane: next })} />
      )}
      {kind === 'in-view' && (
        <>
          <InstrumentField
            label="Instrument"
            value={question.instrument ?? ''}
            onChange={(instrument) => change({ instrument })}
          />
          <Select
            label="sees"
            value={question.seen ?? 'ellipsoid'}
            options={SEEN}
            onChange={(seen) => change({ seen })}
          />
          {question.seen === 'direction' && (
            <>
              <ValueField label="RA" value={question.ra ?? ''} unit="deg" onChange={(ra) => change({ ra })} />
              <ValueField label="Dec" value={question.dec ?? ''} unit="deg" onChange={(dec) => change({ dec })} />
            </>
          )}
        </>
      )}
      {kind === 'quantity' && (
        <>
          <Select
            label="Quantity"
            value={name}
            options={choices.quantities.map((each) => [each.name, each.title])}
            onChange={(next) => {
              const { usual = {} } = choices.quantities.find((each) => each.name === next) ?? {};
              // The instrument that the search already names is more likely meant than the spacecraft's first.
              const instrument = usual.instrument && (typed.instrument || inViewOf || usual.instrument);
              change({ quantity: spellQuantity(next, { ...usual, instrument }), value: undefined });
            }}
          />
          <ParameterFields
            typed={{ ...optionalOf(choices.quantities.find((each) => each.name === name)?.usual), ...typed }}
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
