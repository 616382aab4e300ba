package dev.perlcustoms.lsp.sync;

import dev.perlcustoms.lsp.protocol.Ability;
import dev.perlcustoms.lsp.protocol.Json;
import dev.perlcustoms.lsp.protocol.Log;
import dev.perlcustoms.lsp.session.Preferences;
import dev.perlcustoms.lsp.session.Router;
import dev.perlcustoms.lsp.session.Session;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.ConfigurationItem;
import org.eclipse.lsp4j.ConfigurationParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.WorkspaceFolder;

/** Keeps the session's settings and folders as the client has them. */
public final class Configuration {
  private static final String CHANGED = "workspace/didChangeConfiguration";

  private final Session session;

  /** From {@code initializationOptions}: what a later setting falls back on when it is unset. */
  private volatile Preferences initial = Preferences.NONE;

  public Configuration(Session session) {
    this.session = session;
  }

  public void route(Router router) {
    router.on(CHANGED, params -> changed(params.at("settings")));
    router.on(
        "workspace/didChangeWorkspaceFolders",
        DidChangeWorkspaceFoldersParams.class,
        params ->
            session.changeFolders(
                uris(params.getEvent().getAdded()), uris(params.getEvent().getRemoved())));
  }

  public Preferences startWith(Json options) {
    initial = Preferences.NONE.overriddenBy(options);
    return initial;
  }

  public void start() {
    if (session.view().can(Ability.CONFIGURATION_REGISTRATION)) {
      Registration registration =
          new Registration(CHANGED, CHANGED, Map.of("section", Preferences.SECTION));
      var unused =
          session.client().registerCapability(new RegistrationParams(List.of(registration)));
    }
    if (session.view().can(Ability.CONFIGURATION)) {
      ask(initial);
    }
  }

  private void changed(Json settings) {
    Preferences sent = initial.overriddenBy(settings);
    if (session.view().can(Ability.CONFIGURATION)) {
      ask(sent);
    } else {
      session.configure(sent);
    }
  }

  private void ask(Preferences fallback) {
    ConfigurationItem section = new ConfigurationItem();
    section.setSection(Preferences.SECTION);
    var unused =
        session
            .client()
            .configuration(new ConfigurationParams(List.of(section)))
            .whenComplete(
                (answers, failure) -> {
                  Json answer =
                      Json.of(answers == null || answers.isEmpty() ? null : answers.get(0));
                  Log.guarded(
                      "Applying settings", () -> session.configure(fallback.overriddenBy(answer)));
                  session.settle();
                });
  }

  private static List<String> uris(List<WorkspaceFolder> folders) {
    return folders.stream().map(WorkspaceFolder::getUri).toList();
  }
}
