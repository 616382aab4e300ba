package dev.perlcustoms.lsp.protocol;

import static com.google.common.collect.Sets.toImmutableEnumSet;

import com.google.common.collect.ImmutableSet;
import java.util.Arrays;

/** What a client may be able to do, and where in its capabilities it says so. */
public enum Ability {
  ACTION_LITERALS("textDocument.codeAction.codeActionLiteralSupport"),
  ACTION_RESOLVE("textDocument.codeAction.resolveSupport.properties"),
  COMPLETION_LABEL_DETAILS("textDocument.completion.completionItem.labelDetailsSupport"),
  COMPLETION_MARKDOWN("textDocument.completion.completionItem.documentationFormat"),
  CONFIGURATION("workspace.configuration"),
  CONFIGURATION_REGISTRATION("workspace.didChangeConfiguration.dynamicRegistration"),
  CREATE_FILES("workspace.workspaceEdit.resourceOperations"),
  DEFINITION_LINKS("textDocument.definition.linkSupport"),
  DIAGNOSTIC_HELP("textDocument.publishDiagnostics.codeDescriptionSupport"),
  DIAGNOSTIC_PULL("textDocument.diagnostic"),
  DIAGNOSTIC_REFRESH("workspace.diagnostics.refreshSupport"),
  DIAGNOSTIC_RELATED("textDocument.publishDiagnostics.relatedInformation"),
  DIAGNOSTIC_TAGS("textDocument.publishDiagnostics.tagSupport"),
  HINT_REFRESH("workspace.inlayHint.refreshSupport"),
  HOVER_MARKDOWN("textDocument.hover.contentFormat"),
  LENS_REFRESH("workspace.codeLens.refreshSupport"),
  PREPARE_RENAME("textDocument.rename.prepareSupport"),
  PROGRESS("window.workDoneProgress"),
  SHOW_REFERENCES("experimental.perlCustoms.showReferences"),
  SIGNATURE_MARKDOWN("textDocument.signatureHelp.signatureInformation.documentationFormat"),
  SIGNATURE_OFFSETS(
      "textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport"),
  STATUS("experimental.perlCustoms.status"),
  SYMBOL_TREE("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport"),
  VERSIONED_EDITS("workspace.workspaceEdit.documentChanges"),
  WATCH_FILES("workspace.didChangeWatchedFiles.dynamicRegistration");

  private final String path;

  Ability(String path) {
    this.path = path;
  }

  public static ImmutableSet<Ability> declaredIn(Json capabilities) {
    return Arrays.stream(values())
        .filter(ability -> ability.isDeclaredBy(capabilities.at(ability.path)))
        .collect(toImmutableEnumSet());
  }

  private boolean isDeclaredBy(Json value) {
    if (path.endsWith("Format")) {
      // Formats come in the order that the client prefers.
      return value.strings().indexOf("markdown") == 0;
    }
    if (this == ACTION_RESOLVE || this == CREATE_FILES) {
      return value.strings().contains(this == CREATE_FILES ? "create" : "edit");
    }
    return value.element().isJsonPrimitive() ? value.isTrue() : value.isPresent();
  }
}
