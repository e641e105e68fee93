// Every command of the IDE, once. The menus, the palette and the shortcuts are all made from this table.

export interface Command {
  readonly title: string;
  /** In Electron's notation, with `Mod` for Command on macOS and Control elsewhere. */
  readonly key?: string;
  /** Stands in for a key that a browser keeps for itself. */
  readonly browserKey?: string;
}

export const COMMANDS = {
  newProject: { title: 'New Project…' },
  newFile: { title: 'New File…', key: 'Mod+N', browserKey: 'Mod+Alt+N' },
  openFolder: { title: 'Open Folder…', key: 'Mod+O' },
  save: { title: 'Save', key: 'Mod+S' },
  saveAs: { title: 'Save As…', key: 'Mod+Shift+S' },
  saveAll: { title: 'Save All', key: 'Mod+Alt+S' },
  renameFile: { title: 'Rename File…' },
  deleteFile: { title: 'Delete File…' },
  exportReport: { title: 'Export HTML Report…' },
  settings: { title: 'Settings', key: 'Mod+,' },
  closeTab: { title: 'Close Tab', key: 'Mod+W', browserKey: 'Mod+Alt+W' },
  closeProject: { title: 'Close Project' },
  closeWindow: { title: 'Close Window' },
  undo: { title: 'Undo', key: 'Mod+Z' },
  redo: { title: 'Redo', key: 'Mod+Shift+Z' },
  find: { title: 'Find and Replace', key: 'Mod+F' },
  searchProject: { title: 'Search the Project', key: 'Mod+Shift+F' },
  toggleComment: { title: 'Toggle Comment', key: 'Mod+/' },
  quickFix: { title: 'Quick Fix', key: 'Mod+.' },
  renameSymbol: { title: 'Rename Symbol…', key: 'F2' },
  foldAll: { title: 'Fold All' },
  unfoldAll: { title: 'Unfold All' },
  palette: { title: 'Command Palette…', key: 'Mod+Shift+P', browserKey: 'F1' },
  showVerdicts: { title: 'Show Verdicts', key: 'Mod+Shift+Y' },
  showFiles: { title: 'Show Files', key: 'Mod+Shift+E' },
  showProblems: { title: 'Show Problems', key: 'Mod+Shift+M' },
  overview: { title: 'Project Overview' },
  toggleSidebar: { title: 'Toggle Sidebar', key: 'Mod+B' },
  toggleInspector: { title: 'Toggle Results', key: 'Mod+Alt+B' },
  togglePanel: { title: 'Toggle Panel', key: 'Mod+J' },
  zoomIn: { title: 'Zoom In', key: 'Mod+=' },
  zoomOut: { title: 'Zoom Out', key: 'Mod+-' },
  zoomReset: { title: 'Reset Zoom', key: 'Mod+0' },
  goToFile: { title: 'Go to File…', key: 'Mod+P' },
  goToSymbol: { title: 'Go to Symbol…', key: 'Mod+Shift+O' },
  goToLine: { title: 'Go to Line…', key: 'Mod+G' },
  goToDefinition: { title: 'Go to Definition', key: 'F12' },
  findReferences: { title: 'Find References', key: 'Shift+F12' },
  showHover: { title: 'Show Type and Contract', key: 'Mod+K' },
  showSignatures: { title: 'Show Parameters', key: 'Mod+Shift+Space' },
  goBack: { title: 'Back', key: 'Mod+[' },
  goForward: { title: 'Forward', key: 'Mod+]' },
  nextProblem: { title: 'Next Problem', key: 'F8' },
  previousProblem: { title: 'Previous Problem', key: 'Shift+F8' },
  nextStep: { title: 'Next Step of the Path', key: 'F10' },
  previousStep: { title: 'Previous Step of the Path', key: 'Shift+F10' },
  nextTab: { title: 'Next Tab', key: 'Mod+PageDown', browserKey: 'Alt+PageDown' },
  previousTab: { title: 'Previous Tab', key: 'Mod+PageUp', browserKey: 'Alt+PageUp' },
  nextPart: { title: 'Focus the Next Part', key: 'F6' },
  checkAll: { title: 'Check Project', key: 'F7' },
  annotateFile: { title: 'Write Contracts for File…' },
  annotateProject: { title: 'Write Contracts for Project…' },
  updateBaseline: { title: 'Accept Warnings in Baseline' },
  checkFile: { title: 'Check File', key: 'Shift+F7' },
  checkRoutine: { title: 'Check Routine', key: 'Mod+Enter' },
  cancel: { title: 'Cancel Check' },
  runCounterexample: { title: 'Run This Counterexample' },
  saveAsTest: { title: 'Save as Test…' },
  runMain: { title: 'Run Main with Checks' },
  refinements: { title: 'Show Refinements' },
  sequences: { title: 'List Refinement Sequences' },
  newRefinement: { title: 'New Refinement' },
  help: { title: 'Verdicts and Warnings' },
} as const satisfies Record<string, Command>;

export type CommandId = keyof typeof COMMANDS;

/** Each menu's commands, in the groups that lines separate. */
export const MENUS: Readonly<Record<string, readonly (readonly CommandId[])[]>> = {
  File: [
    ['newProject', 'newFile', 'openFolder'],
    ['save', 'saveAs', 'saveAll'],
    ['renameFile', 'deleteFile'],
    ['exportReport', 'settings'],
    ['closeTab', 'closeProject'],
  ],
  Edit: [
    ['undo', 'redo'],
    ['find', 'searchProject'],
    ['quickFix', 'renameSymbol'],
    ['toggleComment', 'foldAll', 'unfoldAll'],
  ],
  View: [
    ['palette'],
    ['showVerdicts', 'showFiles', 'showProblems', 'overview'],
    ['toggleSidebar', 'toggleInspector', 'togglePanel'],
    ['zoomIn', 'zoomOut', 'zoomReset'],
  ],
  Go: [
    ['goBack', 'goForward'],
    ['goToFile', 'goToSymbol', 'goToLine'],
    ['goToDefinition', 'findReferences', 'showHover', 'showSignatures'],
    ['nextProblem', 'previousProblem', 'nextStep', 'previousStep'],
    ['nextTab', 'previousTab', 'nextPart'],
  ],
  Check: [
    ['checkAll', 'checkFile', 'checkRoutine', 'cancel'],
    ['runCounterexample', 'saveAsTest', 'runMain'],
    ['annotateFile', 'annotateProject', 'updateBaseline'],
    ['refinements', 'sequences', 'newRefinement'],
  ],
  Help: [['help']],
};
