package dev.perlcustoms.lsp;

import dev.perlcustoms.evolve.refactor.EvolveActions;
import dev.perlcustoms.ide.Codebase;
import dev.perlcustoms.ide.action.LintActions;
import dev.perlcustoms.ide.action.SetupActions;
import dev.perlcustoms.lsp.diagnostics.Diagnostics;
import dev.perlcustoms.lsp.diagnostics.Publisher;
import dev.perlcustoms.lsp.feature.Annotations;
import dev.perlcustoms.lsp.feature.CodeActions;
import dev.perlcustoms.lsp.feature.InterfaceView;
import dev.perlcustoms.lsp.feature.Navigation;
import dev.perlcustoms.lsp.feature.Renaming;
import dev.perlcustoms.lsp.feature.SymbolRequests;
import dev.perlcustoms.lsp.feature.TypeHierarchy;
import dev.perlcustoms.lsp.feature.Typing;
import dev.perlcustoms.lsp.protocol.Ability;
import dev.perlcustoms.lsp.protocol.Json;
import dev.perlcustoms.lsp.protocol.Log;
import dev.perlcustoms.lsp.session.Background;
import dev.perlcustoms.lsp.session.Folders;
import dev.perlcustoms.lsp.session.Preferences;
import dev.perlcustoms.lsp.session.ProgressBar;
import dev.perlcustoms.lsp.session.Router;
import dev.perlcustoms.lsp.session.Session;
import dev.perlcustoms.lsp.session.View;
import dev.perlcustoms.lsp.sync.Buffers;
import dev.perlcustoms.lsp.sync.Configuration;
import dev.perlcustoms.lsp.sync.DiskWatch;
import dev.perlcustoms.lsp.sync.Indexer;
import dev.perlcustoms.lsp.sync.Refresher;
import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/** Puts the server's parts together, and starts and ends them. */
final class Server {
  private final Session session;
  private final Router router;
  private final Background background = new Background();
  private final Configuration configuration;
  private final DiskWatch diskWatch;
  private final Indexer indexer;
  private final Publisher publisher;
  private final CodeActions actions;
  private final CompletableFuture<Integer> exitStatus = new CompletableFuture<>();

  Server(Session session, Router router) {
    this.session = session;
    this.router = router;
    this.configuration = new Configuration(session);
    this.diskWatch = new DiskWatch(session, background);
    this.indexer = new Indexer(session, background);
    this.publisher = new Publisher(session, background);
    this.actions =
        new CodeActions(
            session, List.of(new LintActions(), new SetupActions(), new EvolveActions()));
    session.observe(publisher);
    session.observe(indexer);
    session.observe(new Refresher(session, background));

    router.command("initialize", this::initialize);
    router.on("initialized", params -> initialized());
    router.command("shutdown", params -> shutDown());
    router.on("exit", params -> exit());
    router.query("workspace/executeCommand", ExecuteCommandParams.class, this::execute);
    configuration.route(router);
    diskWatch.route(router);
    actions.route(router);
    new Buffers(session, background).route(router);
    new Typing(indexer).route(router);
    new Renaming(session).route(router);
    TypeHierarchy.route(router);
    router.on(
        "window/workDoneProgress/cancel",
        WorkDoneProgressCancelParams.class,
        params ->
            Optional.ofNullable(session.cancellableBars().get(params.getToken()))
                .ifPresent(ProgressBar::cancel));
    Diagnostics.route(router);
    new Navigation(session).route(router);
    SymbolRequests.route(router);
    Annotations.route(router);
    InterfaceView.route(router);
  }

  private InitializeResult initialize(Json params) {
    if (!params.element().isJsonObject()) {
      throw Router.error(ResponseErrorCode.InvalidParams, "initialize needs its parameters");
    }
    Preferences initial = configuration.startWith(params.at("initializationOptions"));
    session.start(Ability.declaredIn(params.at("capabilities")), folders(params), initial);
    if (!session.view().can(Ability.CONFIGURATION)) {
      session.settle();
    }
    // A process that we cannot see may be alive outside our container.
    params
        .at("processId")
        .number()
        .flatMap(ProcessHandle::of)
        .ifPresent(
            editor -> {
              var unused = editor.onExit().thenRun(this::exit);
            });
    String version = Server.class.getPackage().getImplementationVersion();
    return new InitializeResult(
        Capabilities.offeredTo(session.view()), new ServerInfo("perl-customs", version));
  }

  /** From the newest of the three ways in which a client may name them. */
  private static Folders folders(Json params) {
    List<String> listed =
        params.at("workspaceFolders").items().stream()
            .flatMap(it -> it.at("uri").string().stream())
            .toList();
    Optional<String> root =
        params
            .at("rootUri")
            .string()
            .or(
                () ->
                    params
                        .at("rootPath")
                        .string()
                        .filter(path -> !path.isEmpty())
                        .map(
                            path ->
                                new File(path)
                                    .toURI()
                                    .toString()
                                    .replaceFirst("^file:/(?!/)", "file:///")));
    return Folders.of(listed.isEmpty() ? root.stream().toList() : listed);
  }

  private void initialized() {
    configuration.start();
    diskWatch.start();
    indexer.start();
  }

  private @Nullable Object execute(View view, ExecuteCommandParams params) {
    switch (params.getCommand()) {
      case Publisher.CHECK_WORKSPACE -> publisher.includeClosedFiles();
      case CodeActions.APPLY -> actions.apply(view, params.getArguments());
      default ->
          throw Router.error(
              ResponseErrorCode.InvalidParams, "Unknown command " + params.getCommand());
    }
    return null;
  }

  private @Nullable Object shutDown() {
    session.shutDown();
    background.close();
    Codebase codebase = session.view().codebase();
    Log.guarded("Keeping findings", () -> codebase.keptFindings().keepOpenFiles(codebase));
    return null;
  }

  void exit() {
    exitStatus.complete(session.phase() == Session.Phase.SHUT_DOWN ? 0 : 1);
  }

  int awaitExit() {
    int status = exitStatus.join();
    background.close();
    router.close();
    return status;
  }
}
