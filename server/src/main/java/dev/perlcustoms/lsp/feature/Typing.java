package dev.perlcustoms.lsp.feature;

import com.google.common.base.Strings;
import dev.perlcustoms.ide.completion.Completion;
import dev.perlcustoms.ide.completion.Completions;
import dev.perlcustoms.ide.completion.Descriptions;
import dev.perlcustoms.ide.hover.Signatures;
import dev.perlcustoms.lsp.protocol.Ability;
import dev.perlcustoms.lsp.protocol.Json;
import dev.perlcustoms.lsp.protocol.Positions;
import dev.perlcustoms.lsp.session.Router;
import dev.perlcustoms.lsp.session.View;
import dev.perlcustoms.lsp.sync.Indexer;
import dev.perlcustoms.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionItemLabelDetails;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Tuple;

/** Help while typing: completion and signatures. */
public record Typing(Indexer indexer) {
  public void route(Router router) {
    router.query("textDocument/completion", CompletionParams.class, this::complete);
    router.query("completionItem/resolve", CompletionItem.class, Typing::resolve);
    router.query(
        "textDocument/signatureHelp",
        SignatureHelpParams.class,
        (view, params) ->
            view.at(params, Signatures::at).map(help -> signature(view, help)).orElse(null));
  }

  private CompletionList complete(View view, CompletionParams params) {
    if (view.isReadOnly(view.path(params.getTextDocument()))) {
      return new CompletionList(List.of());
    }
    Completion.Choices choices =
        view.at(
            params,
            (codebase, file, offset) ->
                Completions.at(codebase, indexer::knownExports, file, offset));
    List<CompletionItem> items = new ArrayList<>();
    for (Completion completion : choices.items()) {
      CompletionItem item = item(view, choices.word(), completion);
      item.setSortText(String.format(Locale.ROOT, "%05d", items.size()));
      items.add(item);
    }
    return new CompletionList(choices.partial(), items);
  }

  private static CompletionItem item(View view, Span word, Completion completion) {
    CompletionItem item = new CompletionItem(completion.label());
    item.setKind(
        switch (completion.kind()) {
          case MODULE -> CompletionItemKind.Module;
          case SUB -> CompletionItemKind.Function;
          case VARIABLE -> CompletionItemKind.Variable;
          case TAG -> CompletionItemKind.Enum;
          case OPTION -> CompletionItemKind.Property;
          case KEYWORD -> CompletionItemKind.Keyword;
          case METHOD -> CompletionItemKind.Method;
          case WORD -> CompletionItemKind.Text;
        });
    item.setTextEdit(Either.forLeft(new TextEdit(Positions.range(word), completion.text())));
    // An element is typed with another sigil than its label has.
    item.setFilterText(completion.spelling());
    if (view.can(Ability.COMPLETION_LABEL_DETAILS)) {
      CompletionItemLabelDetails details = new CompletionItemLabelDetails();
      details.setDetail(Strings.emptyToNull(completion.parameters()));
      details.setDescription(completion.origin());
      item.setLabelDetails(details);
    } else {
      item.setDetail(completion.origin());
    }
    if (completion.addImport() != null) {
      item.setAdditionalTextEdits(List.of(View.edit(word.file(), completion.addImport())));
    }
    Completion.Subject subject = completion.subject();
    if (subject != null) {
      item.setData(List.of(view.uri(word.file().path()), subject.owner(), subject.name()));
    }
    return item;
  }

  private static CompletionItem resolve(View view, CompletionItem item) {
    List<String> data = Json.of(item.getData()).strings();
    if (data.size() == 3) {
      Completion.Subject subject = new Completion.Subject(data.get(1), data.get(2));
      Descriptions.Description description =
          Descriptions.of(view.codebase(), view.path(data.get(0)), subject);
      if (!description.signature().isEmpty()) {
        String origin = item.getDetail() == null ? "" : " (" + item.getDetail() + ")";
        item.setDetail(description.signature() + origin);
      }
      if (!description.documentation().isEmpty()) {
        item.setDocumentation(
            view.markup(description.documentation(), Ability.COMPLETION_MARKDOWN));
      }
    }
    return item;
  }

  private static SignatureHelp signature(View view, Signatures.Help help) {
    List<ParameterInformation> parameters = new ArrayList<>();
    int start = help.name().length() + "(".length();
    for (String text : help.parameters()) {
      ParameterInformation parameter = new ParameterInformation(text);
      if (view.can(Ability.SIGNATURE_OFFSETS)) {
        parameter.setLabel(Tuple.two(start, start + text.length()));
      }
      parameters.add(parameter);
      start += text.length() + ", ".length();
    }
    SignatureInformation signature =
        new SignatureInformation(help.name() + "(" + String.join(", ", help.parameters()) + ")");
    signature.setParameters(parameters);
    if (!help.documentation().isEmpty()) {
      signature.setDocumentation(view.markup(help.documentation(), Ability.SIGNATURE_MARKDOWN));
    }
    return new SignatureHelp(List.of(signature), 0, help.active());
  }
}
