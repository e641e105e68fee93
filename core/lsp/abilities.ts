import type { ClientCapabilities } from 'vscode-languageserver';

/** The optional parts of the protocol that the server uses. It does without each that the client does not announce. */
export interface Abilities {
  readonly relatedInformation: boolean;
  readonly markdown: boolean;
  readonly lensRefresh: boolean;
  readonly parameterOffsets: boolean;
  readonly prepareRename: boolean;
  readonly actionLiterals: boolean;
  readonly versionedEdits: boolean;
  readonly fileMoves: boolean;
  readonly workspaceFolders: boolean;
}

export function abilitiesOf({ textDocument, workspace }: ClientCapabilities): Abilities {
  const signatures = textDocument?.signatureHelp?.signatureInformation;
  const edit = workspace?.workspaceEdit;
  return {
    relatedInformation: textDocument?.publishDiagnostics?.relatedInformation === true,
    markdown: textDocument?.hover?.contentFormat?.includes('markdown') === true,
    lensRefresh: workspace?.codeLens?.refreshSupport === true,
    parameterOffsets: signatures?.parameterInformation?.labelOffsetSupport === true,
    prepareRename: textDocument?.rename?.prepareSupport === true,
    actionLiterals: Boolean(textDocument?.codeAction?.codeActionLiteralSupport),
    versionedEdits: edit?.documentChanges === true,
    fileMoves: edit?.resourceOperations?.includes('rename') === true,
    workspaceFolders: workspace?.workspaceFolders === true,
  };
}
