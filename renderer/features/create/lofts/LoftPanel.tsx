import { useEffect, useMemo, type ReactElement } from 'react';
import { loftValuesOf, type LoftValues } from '../../../../core/commands/create/surfaces/lofts/parameters.ts';
import { planLoft } from '../../../../core/commands/create/surfaces/lofts/plan.ts';
import type { Arguments } from '../../../../core/commands/framework/command.ts';
import { attempted } from '../../../../core/commands/objects/attempt.ts';
import { valuesOfObject } from '../../../../core/commands/objects/recipe.ts';
import type { ModelDocument } from '../../../../core/model/document.ts';
import { findObject, type LiveObject } from '../../../../core/model/objects.ts';
import { ArgumentFields } from '../../../fields/ArgumentFields.tsx';
import { Message } from '../../../fields/Message.tsx';
import { changeObject } from '../../../state/editing-objects.ts';
import { useEditor } from '../../../state/editor.ts';
import { editArguments, type RunningCommand } from '../../../state/running-command.ts';
import { usePacedDocument, useSettledDocument } from '../../../state/settled-document.ts';
import { ObjectInputs } from '../../properties/ObjectInputs.tsx';
import { EndFields } from './EndFields.tsx';
import { GuideList } from './GuideList.tsx';
import { showSectionMarks } from './marks.ts';
import { SectionList } from './SectionList.tsx';
import { listingOf, toWorld, type Subject } from './subject.ts';

function LoftFields({ subject }: { readonly subject: Subject }): ReactElement | null {
  const { values, document, object } = subject;
  const listing = useMemo(() => listingOf(values, document), [values, document]);
  useEffect(() => {
    showSectionMarks(listing?.rows ?? [], (point) => toWorld(subject, point));
    return () => showSectionMarks([]);
  }, [listing, subject]);
  if (!listing) return object ? <ObjectInputs object={object} /> : null;
  const hasEnds = !values.closed || (values.startPoint ?? values.endPoint);
  return (
    <>
      <SectionList subject={subject} listing={listing} />
      {hasEnds &&
        [0, 1].map((side) => <EndFields key={side} subject={subject} listing={listing} side={side} />)}
      <GuideList subject={subject} />
    </>
  );
}

export function LoftPanel({
  running: { given, waiting },
}: {
  readonly running: RunningCommand;
}): ReactElement | null {
  const document = useEditor((state) => state.document);
  const isReady = waiting?.for !== 'selection';
  const subject = useMemo((): Subject | undefined => {
    const values = isReady ? attempted(() => loftValuesOf(given, document)) : undefined;
    return values && { values, written: given, document, change: editArguments };
  }, [given, document, isReady]);
  return subject ? <LoftFields subject={subject} /> : null;
}

function subjectIn(document: ModelDocument, id: number): Subject | undefined {
  const object = findObject(document, id);
  const found = object && attempted(() => valuesOfObject(document, object));
  if (!object || !found) return undefined;
  const change = (changes: Arguments): void => void changeObject(object, changes);
  return {
    values: found.values as LoftValues,
    written: object.arguments,
    document: found.context.document,
    object,
    change,
  };
}

/** What there is to say of a live loft as it stands, with the remedies. */
function LoftNotes({ object }: { readonly object: LiveObject }): ReactElement {
  const document = useSettledDocument();
  const notes = useMemo(() => {
    const subject = subjectIn(document, object.id);
    return (subject && attempted(() => planLoft(subject.values, subject.document).notes)) ?? [];
  }, [document, object.id]);
  return (
    <>
      {notes.map(({ level, text, remedy }) => {
        const { command: _name, ...changes } = remedy?.steps[0] ?? {};
        const buttons = remedy
          ? [{ title: remedy.title, run: () => void changeObject(object, changes) }]
          : [];
        return <Message key={text} level={level} text={text} buttons={buttons} />;
      })}
    </>
  );
}

export function LoftProperties({ object }: { readonly object: LiveObject }): ReactElement {
  const document = usePacedDocument();
  const subject = useMemo(() => subjectIn(document, object.id), [document, object.id]);
  return (
    <>
      {/* An input that is gone leaves no sections to list, and must still be replaced. */}
      {subject ? <LoftFields subject={subject} /> : <ObjectInputs object={object} />}
      <ArgumentFields object={object} />
      <LoftNotes object={object} />
    </>
  );
}
