// What each command does. One that cannot run just now gives no action, and its menu item is disabled.
import { redo, toggleComment, undo } from '@codemirror/commands';
import { foldAll, unfoldAll } from '@codemirror/language';
import { openSearchPanel } from '@codemirror/search';
import type { EditorView } from '@codemirror/view';
import { tick } from 'svelte';
import type { CommandId } from '../../core/host/commands.ts';
import type { Layout } from '../../core/host/protocol.ts';
import { showHover } from '../editor/hover.ts';
import { showSignatureHelp } from '../editor/signature-help.ts';
import { commandFor } from '../model/keys.ts';
import { folderOf, isSourceFile } from '../model/words.ts';
import { PLATFORM } from '../platform.ts';
import { checker } from '../state/checker.svelte.ts';
import { dialogs } from '../state/dialogs.svelte.ts';
import type { Document } from '../state/document.svelte.ts';
import { inspection } from '../state/inspection.svelte.ts';
import { preferences } from '../state/preferences.svelte.ts';
import { project } from '../state/project.svelte.ts';
import { references } from '../state/references.svelte.ts';
import { results } from '../state/results.svelte.ts';
import { runs } from '../state/runs.svelte.ts';
import { tabs } from '../state/tabs.svelte.ts';
import { visits } from '../state/visits.svelte.ts';
import { closeTabs, deletePath, newFile, newRefinement, renamePath, save, saveAll, saveAs } from './files.ts';
import { quickFix } from './fixes.ts';
import { findReferences, renameSymbol } from './names.ts';
import {
  focusNextPart,
  goToDefinition,
  openView,
  revisit,
  stepThroughPath,
  stepThroughProblems,
  stepThroughTabs,
} from './navigation.ts';
import { closeProject, closeWindow, exportReport, newProject, openFolder } from './projects.ts';
import { runCounterexample, runMain, saveAsTest } from './runs.ts';
import { annotate, updateBaseline } from './triage.ts';

type Action = () => unknown;
type Offer = () => Action | undefined;

const USUAL_FONT_SIZE = 13;

/** Offers an action while it has a subject. */
function given<Subject>(find: () => Subject | undefined | false, act: (subject: Subject) => unknown): Offer {
  return () => {
    const subject = find();
    return subject ? () => act(subject) : undefined;
  };
}

const always =
  (act: Action): Offer =>
  () =>
    act;
const inProject = (act: Action): Offer =>
  given(
    () => project.info,
    () => act(),
  );
const onDocument = (act: (document: Document) => unknown): Offer => given(() => tabs.active?.document, act);
const onOwnDocument = (act: (document: Document) => unknown): Offer =>
  given(() => tabs.active?.document?.isReadOnly === false && tabs.active.document, act);
const onSource =
  (offer: Offer): Offer =>
  () =>
    isSourceFile(tabs.active?.subject ?? '') ? offer() : undefined;
const palette =
  (query: string): Action =>
  () =>
    dialogs.show({ kind: 'palette', query });

const inEditor = (command: (view: EditorView) => unknown): Offer =>
  onDocument(({ view }) => {
    view?.focus();
    return view && command(view);
  });

/** A native menu sends these also while a text field has the focus. */
const history =
  (name: 'undo' | 'redo', command: (view: EditorView) => unknown): Offer =>
  () =>
    document.activeElement?.matches('input, textarea') ? () => document.execCommand(name) : inEditor(command)();

const show = (change: Partial<Layout>, target: string): Offer =>
  inProject(async () => {
    if (change.panel) references.areShown = runs.isShown = false;
    preferences.arrange(change);
    await tick();
    document.querySelector<HTMLElement>(target)?.focus();
  });

const toggle = (change: (layout: Layout) => Partial<Layout>): Offer =>
  inProject(() => preferences.arrange(change(preferences.layout)));

const zoom = (resize: (size: number) => number): Offer =>
  given(
    () => preferences.settings,
    ({ fontSize }) => preferences.change({ fontSize: Math.min(Math.max(resize(fontSize), 8), 32) }),
  );

function currentType(): string | undefined {
  const { active } = tabs;
  if (active?.kind !== 'file') return (active?.kind === 'refinement' && active.subject) || undefined;
  const input = results.now.inputOf(active.subject);
  if (input) return input.outline.types[0]?.id;
  // A library's specification is no input, so its type is read from its text.
  const packageName = /^\s*package\s+([\w.]+)/m.exec(active.document?.text.sliceString(0, 4000) ?? '')?.[1];
  const name = /([\w$]+)\.[\w-]+$/.exec(active.subject)?.[1];
  return active.document?.isReadOnly ? [packageName, name].filter(Boolean).join('.') : undefined;
}

const OFFERS: Record<CommandId, Offer> = {
  newProject: always(newProject),
  newFile: inProject(() => newFile(tabs.active?.document?.isReadOnly === false ? folderOf(tabs.active.subject) : '')),
  openFolder: always(openFolder),
  save: onOwnDocument(save),
  saveAs: onDocument(saveAs),
  saveAll: inProject(saveAll),
  renameFile: onOwnDocument(({ file }) => renamePath(file)),
  deleteFile: onOwnDocument(({ file }) => deletePath(file)),
  exportReport: inProject(exportReport),
  settings: inProject(() => openView('settings')),
  closeTab: given(() => tabs.active && [tabs.active], closeTabs),
  closeProject: inProject(closeProject),
  closeWindow: given(() => !PLATFORM.inBrowser, closeWindow),
  undo: history('undo', undo),
  redo: history('redo', redo),
  find: inEditor(openSearchPanel),
  searchProject: show({ sidebar: 'search' }, '#sidebar input'),
  toggleComment: inEditor(toggleComment),
  quickFix: onSource(onOwnDocument(quickFix)),
  renameSymbol: onSource(onOwnDocument(renameSymbol)),
  foldAll: inEditor(foldAll),
  unfoldAll: inEditor(unfoldAll),
  palette: always(palette('>')),
  showVerdicts: show({ sidebar: 'verdicts' }, '#sidebar [role=tree]'),
  showFiles: show({ sidebar: 'files' }, '#sidebar [role=tree]'),
  showProblems: show({ panel: 'problems' }, '#panel [role=listbox]'),
  overview: inProject(() => openView('overview')),
  toggleSidebar: toggle(({ sidebar }) => ({ sidebar: sidebar ? null : 'verdicts' })),
  toggleInspector: toggle(({ inspector }) => ({ inspector: !inspector })),
  togglePanel: toggle(({ panel }) => ({ panel: panel ? null : 'problems' })),
  zoomIn: zoom((size) => size + 1),
  zoomOut: zoom((size) => size - 1),
  zoomReset: zoom(() => USUAL_FONT_SIZE),
  goToFile: inProject(palette('')),
  goToSymbol: inProject(palette('@')),
  goToLine: onDocument(palette(':')),
  goToDefinition: onSource(onDocument(({ place }) => goToDefinition(place))),
  findReferences: onSource(onDocument(findReferences)),
  showHover: onSource(inEditor(showHover)),
  showSignatures: onSource(inEditor(showSignatureHelp)),
  goBack: given(() => visits.back.length > 0 && 'back', revisit),
  goForward: given(() => visits.forward.length > 0 && 'forward', revisit),
  nextProblem: inProject(() => stepThroughProblems(1)),
  previousProblem: inProject(() => stepThroughProblems(-1)),
  nextStep: given(
    () => inspection.warning,
    () => stepThroughPath(1),
  ),
  previousStep: given(
    () => inspection.warning,
    () => stepThroughPath(-1),
  ),
  nextTab: given(
    () => tabs.active,
    () => stepThroughTabs(1),
  ),
  previousTab: given(
    () => tabs.active,
    () => stepThroughTabs(-1),
  ),
  nextPart: inProject(focusNextPart),
  checkAll: inProject(() => checker.check({ kind: 'all' })),
  annotateFile: onOwnDocument(({ file }) => annotate(file)),
  annotateProject: inProject(() => annotate()),
  updateBaseline: inProject(updateBaseline),
  checkFile: onOwnDocument(({ file }) => checker.check({ kind: 'file', file })),
  runCounterexample: given(() => inspection.warning, runCounterexample),
  saveAsTest: given(() => inspection.warning, saveAsTest),
  runMain: given(() => tabs.active?.document?.file.endsWith('.java') && tabs.active.document, runMain),
  checkRoutine: given(
    () => inspection.routine,
    ({ outline }) => checker.check({ kind: 'routine', id: outline.id }),
  ),
  cancel: given(
    () => checker.isRunning,
    () => checker.cancel(),
  ),
  refinements: given(currentType, (type) => openView('refinement', type)),
  sequences: inProject(() => openView('refinement')),
  newRefinement: given(currentType, newRefinement),
  help: always(() => openView('help')),
};

export function canRun(id: CommandId): boolean {
  return OFFERS[id]() !== undefined;
}

export function runCommand(id: CommandId): void {
  OFFERS[id]()?.();
}

/** Runs the command of a key that nothing nearer to the focus has used. */
export function runShortcut(event: KeyboardEvent): void {
  // Windows reports AltGr, with which many keyboards type letters, as Control and Alt.
  if (event.defaultPrevented || dialogs.current || (!PLATFORM.isMac && event.getModifierState('AltGraph'))) return;
  const id = commandFor(event, PLATFORM);
  if (!id) return;
  event.preventDefault();
  runCommand(id);
}

/** A mouse's side buttons, with which a browser would leave the page. */
export function runMouseButton(event: MouseEvent): void {
  if (event.button < 3 || event.button > 4) return;
  event.preventDefault();
  if (!dialogs.current) runCommand(event.button === 3 ? 'goBack' : 'goForward');
}
