package dev.perlcustoms.exporter;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.eval.spi.Conventions;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.exporter.classic.ClassicExporter;
import dev.perlcustoms.exporter.classic.Importer;
import dev.perlcustoms.exporter.classic.TestBuilder;
import dev.perlcustoms.exporter.classic.Xporter;
import dev.perlcustoms.exporter.library.Backends;
import dev.perlcustoms.exporter.library.CompiledModules;
import dev.perlcustoms.exporter.library.CoreSubs;
import dev.perlcustoms.exporter.library.ListUtil;
import dev.perlcustoms.exporter.library.LogAny;
import dev.perlcustoms.exporter.library.ModuleLoaders;
import dev.perlcustoms.exporter.library.Poe;
import dev.perlcustoms.exporter.library.SourceFilters;
import dev.perlcustoms.exporter.library.Specio;
import dev.perlcustoms.exporter.library.SymbolMakers;
import dev.perlcustoms.exporter.library.TieRegistry;
import dev.perlcustoms.exporter.library.Utilities;
import dev.perlcustoms.exporter.objects.AccessorMakers;
import dev.perlcustoms.exporter.objects.ExceptionClasses;
import dev.perlcustoms.exporter.objects.MojoBase;
import dev.perlcustoms.exporter.objects.MooseExporter;
import dev.perlcustoms.exporter.objects.MooseXTypes;
import dev.perlcustoms.exporter.objects.ObjectSystems;
import dev.perlcustoms.exporter.paths.FilePaths;
import dev.perlcustoms.exporter.paths.PathObjects;
import dev.perlcustoms.exporter.pragma.LoadingPragmas;
import dev.perlcustoms.exporter.pragma.NamespaceCleaners;
import dev.perlcustoms.exporter.pragma.Pragmas;
import dev.perlcustoms.exporter.subexporter.SubExporter;
import dev.perlcustoms.exporter.tiny.ExporterTiny;
import dev.perlcustoms.exporter.tiny.TypeLibrary;
import dev.perlcustoms.exporter.tiny.TypeUtils;
import dev.perlcustoms.exporter.va.ExporterVa;
import dev.perlcustoms.exporter.web.WebFrameworks;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every module that has a model. */
public final class Models {
  public static final Conventions CONVENTIONS = new KnownConventions();

  private static final ImmutableMap<String, Model> ALL = all();

  private Models() {}

  public static @Nullable Model of(String module) {
    return ALL.get(module);
  }

  static ImmutableSet<String> names() {
    return ALL.keySet();
  }

  private static ImmutableMap<String, Model> all() {
    ImmutableMap.Builder<String, Model> models = ImmutableMap.builder();
    ClassicExporter.register(models);
    ExporterTiny.register(models);
    SubExporter.register(models);
    ExporterVa.register(models);
    Xporter.register(models);
    Importer.register(models);
    MooseExporter.register(models);
    ObjectSystems.register(models);
    TypeLibrary.register(models);
    TypeUtils.register(models);
    MooseXTypes.register(models);
    TestBuilder.register(models);
    MojoBase.register(models);
    AccessorMakers.register(models);
    Pragmas.register(models);
    LoadingPragmas.register(models);
    NamespaceCleaners.register(models);
    CoreSubs.register(models);
    Utilities.register(models);
    ListUtil.register(models);
    ModuleLoaders.register(models);
    SymbolMakers.register(models);
    FilePaths.register(models);
    PathObjects.register(models);
    Specio.register(models);
    Poe.register(models);
    ExceptionClasses.register(models);
    Backends.register(models);
    CompiledModules.register(models);
    LogAny.register(models);
    TieRegistry.register(models);
    WebFrameworks.register(models);
    SourceFilters.register(models);
    return models.buildOrThrow().entrySet().stream()
        .collect(
            ImmutableMap.toImmutableMap(
                Map.Entry::getKey, entry -> Coverage.declared(entry.getKey(), entry.getValue())));
  }
}
