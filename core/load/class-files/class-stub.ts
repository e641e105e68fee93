import { type Diagnostic, error } from '../../source/diagnostic.ts';
import { InputError } from '../../source/input-error.ts';
import { type Range, SourceFile } from '../../source/source-file.ts';
import type { Member, Name, TypeDeclaration, TypeNode } from '../../syntax/tree.ts';
import type { LoadContext } from '../context.ts';
import { type Entry, packageSegments, type Root } from '../roots.ts';
import { declarationAnnotations } from './annotations.ts';
import { ClassFile, FLAGS, NEWEST_RELEASE, tableOf } from './class-file.ts';
import {
  COMMON_FLAGS,
  componentStubs,
  fieldStub,
  isVisible,
  modifiersOf,
  routineStub,
  wordsOf,
} from './member-stubs.ts';
import { classType, type Origin, SignatureReader } from './signatures.ts';

/** Where a class file is sought. Its member classes lie beside it. */
export interface ClassPlace {
  readonly context: LoadContext;
  readonly root: Root;
  readonly packageName: string;
  /** The JDK's own classes are read whatever their version, so that a new JDK does not stop every check. */
  readonly isPlatform: boolean;
}

type HeaderKey = 'form' | 'modifiers' | 'typeParameters' | 'superclass' | 'interfaces' | 'permits' | 'components';
type Header = Pick<TypeDeclaration, HeaderKey>;

const UNKNOWN_HEADER: Header = {
  form: 'class',
  modifiers: { words: [], annotations: [] },
  typeParameters: [],
  interfaces: [],
  permits: [],
  components: [],
};

/** A class file as a declaration. The file is read when more than its name is asked for, and its members later still. */
export class ClassStub implements TypeDeclaration {
  readonly kind = 'type';
  readonly inAnnotation = false;
  readonly range: Range;
  readonly name: Name;
  readonly #place: ClassPlace;
  readonly #binaryName: string;
  readonly #entry: Entry | undefined;
  readonly #diagnostics: Diagnostic[] = [];
  #opened: { readonly origin?: Origin; readonly header: Header } | undefined;
  #members: readonly Member[] | undefined;

  /** `binaryName` is like `Map$Entry`. */
  constructor(place: ClassPlace, binaryName: string, simpleName = binaryName) {
    this.#place = place;
    this.#binaryName = binaryName;
    this.#entry = place.root.find(place.packageName, `${binaryName}.class`);
    const path = this.#entry ? place.context.shown(this.#entry.location) : `${binaryName}.class`;
    this.range = { file: new SourceFile(path, ''), start: 0, end: 0 };
    this.name = { text: simpleName, range: this.range };
  }

  /** Whether the file can be read, and holds a top-level class of the name that it should. */
  get isTopLevelClass(): boolean {
    const file = this.#open().origin?.file;
    return file !== undefined && !file.nestings.has(file.name);
  }

  get form(): Header['form'] {
    return this.#open().header.form;
  }

  get modifiers(): Header['modifiers'] {
    return this.#open().header.modifiers;
  }

  get typeParameters(): Header['typeParameters'] {
    return this.#open().header.typeParameters;
  }

  get superclass(): Header['superclass'] {
    return this.#open().header.superclass;
  }

  get interfaces(): Header['interfaces'] {
    return this.#open().header.interfaces;
  }

  get permits(): Header['permits'] {
    return this.#open().header.permits;
  }

  get components(): Header['components'] {
    return this.#open().header.components;
  }

  get members(): readonly Member[] {
    const { origin } = this.#open();
    return (this.#members ??= (origin && this.#attempt(() => this.#readMembers(origin))) ?? []);
  }

  get incomplete(): boolean {
    return this.diagnostics.length > 0;
  }

  get diagnostics(): readonly Diagnostic[] {
    // Damage shows only once everything has been read.
    void this.members;
    return this.#diagnostics;
  }

  #open(): { readonly origin?: Origin; readonly header: Header } {
    const read = (): { origin: Origin; header: Header } | undefined => {
      if (!this.#entry) throw new InputError('the class file of this member class is missing');
      const file = new ClassFile(this.#entry.read());
      const { packageName, isPlatform } = this.#place;
      if (file.release > NEWEST_RELEASE && !isPlatform) {
        throw new InputError(
          `it was compiled for Java ${file.release}; the newest that can be read is ${NEWEST_RELEASE}`,
        );
      }
      if (file.name !== [...packageSegments(packageName), this.#binaryName].join('/')) {
        throw new InputError(`it holds the class ${file.name.replaceAll('/', '.')}, which does not belong there`);
      }
      const origin = { file, range: this.range };
      return { origin, header: readHeader(origin) };
    };
    return (this.#opened ??= this.#attempt(read) ?? { header: UNKNOWN_HEADER });
  }

  #readMembers(origin: Origin): Member[] {
    const { file } = origin;
    const classes = [...file.nestings]
      .filter(
        ([name, { outer, flags }]) => outer === file.name && name.startsWith(`${outer}$`) && !(flags & FLAGS.synthetic),
      )
      .map(([name, { simpleName }]) => new ClassStub(this.#place, name.slice(name.lastIndexOf('/') + 1), simpleName));
    const methods = file.methods.filter((method) => isVisible(method) && !(method.flags & FLAGS.bridge));
    return [
      ...file.fields.filter(isVisible).map((field) => fieldStub(origin, field)),
      ...methods.map((method) => routineStub(origin, method, this.name.text)),
      ...classes,
    ];
  }

  #attempt<Result>(read: () => Result): Result | undefined {
    const { context } = this.#place;
    const { path } = this.range.file;
    const result = context.attempt(this.#entry?.location ?? context.absolute(path), read);
    if (result === undefined) this.#diagnostics.push({ ...error(undefined, `${path} cannot be read`), path });
    return result;
  }
}

function readHeader(origin: Origin): Header {
  const { file } = origin;
  const flags = file.nestings.get(file.name)?.flags ?? file.flags;
  const form = formOf(file, flags);
  const permits = tableOf(file.attributes, 'PermittedSubclasses', (table) =>
    classType(origin, file.className(table.u2())),
  );
  const words = [...wordsOf(flags, [...COMMON_FLAGS, 'abstract']), ...(permits.length > 0 ? ['sealed'] : [])];
  const { typeParameters, superclass, interfaces } = readSupertypes(origin);
  return {
    form,
    modifiers: modifiersOf(origin, words, declarationAnnotations(origin, file.attributes)),
    typeParameters,
    superclass: flags & FLAGS.interface ? undefined : superclass,
    interfaces,
    permits,
    components: componentStubs(origin),
  };
}

function formOf(file: ClassFile, flags: number): Header['form'] {
  if (flags & FLAGS.annotation) return 'annotation';
  if (flags & FLAGS.interface) return 'interface';
  if (flags & FLAGS.enum) return 'enum';
  return file.attributes.has('Record') ? 'record' : 'class';
}

function readSupertypes(origin: Origin): Pick<Header, 'typeParameters' | 'superclass' | 'interfaces'> {
  const { file } = origin;
  const signature = file.signature(file.attributes);
  if (signature === undefined) {
    const superclass = file.superclass === undefined ? undefined : classType(origin, file.superclass);
    return { typeParameters: [], superclass, interfaces: file.interfaces.map((name) => classType(origin, name)) };
  }
  const reader = new SignatureReader(origin, signature);
  const typeParameters = reader.typeParameters();
  const superclass = reader.type();
  const interfaces: TypeNode[] = [];
  while (!reader.atEnd) interfaces.push(reader.type());
  return { typeParameters, superclass, interfaces };
}
