// Finds the entities of a STEP file, without parsing them.
import { LIMITS } from '../../../support/limits.ts';
import { counted } from '../../../support/text.ts';
import { FileError, UserError } from '../../../support/user-error.ts';
import type { SourceFile } from '../../format.ts';
import { Entity, EntityError, type EntityStore } from './entity.ts';
import { endOfString, Scanner } from './values.ts';

const CUT_OFF = 'the file is cut off: its data has no end. Export or copy it again.';
/** What ends a statement, or may hide its end. */
const MARK = /[;']|\/\*/g;

export class StepFile implements EntityStore {
  /** Without line ends, which mean nothing, even inside a number. */
  readonly text: string;
  readonly byId = new Map<number, Entity>();
  private readonly byType = new Map<string, Entity[]>();
  private readonly source: SourceFile;

  constructor(source: SourceFile) {
    this.source = source;
    this.text = source.text.replaceAll('\n', '');
    const scanner = new Scanner(this.text, 0);
    if (scanner.name() !== 'ISO-10303-21')
      throw new FileError(source.name, 1, 'this is not a STEP file: it does not begin with ISO-10303-21.');
    try {
      this.index(scanner);
    } catch (error) {
      if (!(error instanceof UserError) || error instanceof FileError) throw error;
      const subject = error instanceof EntityError ? '' : 'it ';
      throw this.errorAt(scanner.at, `${subject}${error.message}.`);
    }
  }

  /** In the order of the file, for each type. */
  all(...types: string[]): Entity[] {
    return [...new Set(types.flatMap((type) => this.byType.get(type) ?? []))];
  }

  get types(): string[] {
    return [...this.byType.keys()];
  }

  errorAt(offset: number, cause: string): FileError {
    const { name, text } = this.source;
    let line = 1;
    for (let end = text.indexOf('\n'); end >= 0 && end < offset + line; end = text.indexOf('\n', end + 1))
      line++;
    return new FileError(name, Math.min(line, text.trimEnd().split('\n', line).length), cause);
  }

  private index(scanner: Scanner): void {
    const simpleTypes = new Map<string, readonly string[]>();
    let [isInData, hasData] = [false, false];
    for (scanner.at = this.endOfStatement(0); scanner.at > 0 && scanner.peek();) {
      const end = this.endOfStatement(scanner.at);
      if (end === 0) break;
      if (isInData && scanner.takes('#')) {
        const id = scanner.id();
        if (!scanner.takes('=')) scanner.fail('"="');
        scanner.peek();
        const [offset, type] = [scanner.at, scanner.name()];
        if (type && !simpleTypes.has(type)) simpleTypes.set(type, [type]);
        this.add(new Entity(this, id, offset, type ? simpleTypes.get(type) : undefined));
      } else {
        const keyword = scanner.name();
        if (keyword === 'END-ISO-10303-21') break;
        if (isInData && keyword !== 'ENDSEC' && (keyword || !scanner.takes(';'))) scanner.fail('an entity');
        if (keyword) isInData = keyword === 'DATA';
        hasData ||= isInData;
      }
      scanner.at = end;
    }
    if (isInData || !hasData) throw this.errorAt(this.text.length, CUT_OFF);
  }

  private add(entity: Entity): void {
    if (this.byId.has(entity.id)) throw entity.error('is defined twice');
    if (this.byId.size === LIMITS.entities)
      throw new UserError(`has more than ${counted(LIMITS.entities, 'entity')}`);
    this.byId.set(entity.id, entity);
    for (const type of entity.types) {
      if (!this.byType.has(type)) this.byType.set(type, []);
      this.byType.get(type)?.push(entity);
    }
  }

  /** The place after its semicolon, or 0 if it has none. */
  private endOfStatement(start: number): number {
    const { text } = this;
    for (let at = start; ;) {
      MARK.lastIndex = at;
      const mark = MARK.exec(text);
      if (!mark) return 0;
      if (mark[0] === ';') return mark.index + 1;
      at = mark[0] === "'" ? endOfString(text, mark.index) : text.indexOf('*/', mark.index + 2) + 1;
      if (at === 0) return 0;
    }
  }
}
