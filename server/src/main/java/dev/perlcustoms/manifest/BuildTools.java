package dev.perlcustoms.manifest;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;
import dev.perlcustoms.eval.spi.Perl;
import dev.perlcustoms.eval.value.Value;
import dev.perlcustoms.eval.value.Values;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Models of the modules that a Makefile.PL or Build.PL calls. They note what they are given. */
final class BuildTools {
  private static final ImmutableMap<String, Phase> MAKEMAKER_LISTS =
      ImmutableMap.of(
          "PREREQ_PM",
          Phase.RUNTIME,
          "CONFIGURE_REQUIRES",
          Phase.CONFIGURE,
          "BUILD_REQUIRES",
          Phase.BUILD,
          "TEST_REQUIRES",
          Phase.TEST);

  /** Manifests leave out for old tools what these take, so they are told of a recent release. */
  private static final String RECENT = "7.70";

  private final ManifestBuilder manifest;
  private final ManifestKeywords keywords;
  private boolean called;

  BuildTools(ManifestBuilder manifest, ManifestKeywords keywords) {
    this.manifest = manifest;
    this.keywords = keywords;
  }

  /** Whether the file came as far as to hand its requirements to a tool. */
  boolean wasCalled() {
    return called;
  }

  /**
   * @param ours whether the project has the module's source, as it has for its own subclass
   */
  @Nullable Model model(String module, boolean ours) {
    if (module.equals("ExtUtils::MakeMaker") || module.equals("ExtUtils::MakeMaker::CPANfile")) {
      return this::defineMakeMaker;
    } else if (module.equals("inc::Module::Install")) {
      return this::defineModuleInstall;
    } else if (module.equals("Module::Build::Tiny")) {
      // It reads META.json.
      return tiny -> {
        tiny.procedure("Build_PL", (perl, arguments) -> called = true);
        tiny.exports("Build_PL", "");
      };
    }
    boolean subclass =
        !ours && (module.startsWith("Module::Build::") || module.endsWith("::ModuleBuild"));
    return module.equals("Module::Build") || subclass ? this::defineModuleBuild : null;
  }

  private void defineMakeMaker(ModelPackage module) {
    setVersion(module);
    module.procedure("WriteMakefile", this::writeMakefile);
    module.procedure("WriteEmptyMakefile", (perl, arguments) -> {});
    module.function(
        "prompt", (perl, arguments) -> new Value.Unknown("it depends on the user's answer"));
    module.inert("neatvalue mkbootstrap mksymlists os_unsupported");
    module.exports(
        "WriteMakefile prompt os_unsupported $Verbose",
        "WriteEmptyMakefile neatvalue mkbootstrap mksymlists");
  }

  private void writeMakefile(Perl perl, List<Value> list) {
    DataNode arguments = new PerlData(perl).arguments(list);
    MetaSpec meta = begin(perl, arguments, "PREREQ_PM");
    MAKEMAKER_LISTS.forEach(
        (key, phase) -> meta.list(arguments.get(key), phase, /* optional= */ false));
    meta.read(arguments.get("META_MERGE"));
    meta.read(arguments.get("META_ADD"));
    manifest.needPerl(Strings.nullToEmpty(arguments.get("MIN_PERL_VERSION").text()));
  }

  private void defineModuleBuild(ModelPackage module) {
    setVersion(module);
    module.function("subclass", (perl, arguments) -> Values.at(arguments, 0));
    module.function(
        "new",
        (perl, list) -> {
          DataNode arguments = new PerlData(perl).arguments(Values.from(list, 1));
          MetaSpec meta = begin(perl, arguments, "requires");
          // It declares itself, at whatever version builds the release.
          manifest.add("Module::Build", null, Phase.CONFIGURE, /* optional= */ false, null);
          Stream.of(arguments, arguments.get("meta_merge"), arguments.get("meta_add"))
              .forEach(meta::read);
          return Value.Unknown.truthy("it depends on Module::Build");
        });
    module.perl().symbols().open(module.name(), "it depends on Module::Build");
  }

  private MetaSpec begin(Perl perl, DataNode arguments, String mainList) {
    called = true;
    if (arguments.whyOpen() != null && !arguments.fields().containsKey(mainList)) {
      manifest.fail(perl.callSite(), arguments.whyOpen(), /* computed= */ true);
    }
    return new MetaSpec(manifest, perl.callSite());
  }

  private void defineModuleInstall(ModelPackage module) {
    setVersion(module);
    ModelPackage main = module.sibling("main");
    keywords.defineForModuleInstall(main);
    main.procedure("WriteAll", (perl, arguments) -> called = true);
    main.procedure("WriteMakefile", (perl, arguments) -> called = true);
    module.procedure("import", (perl, arguments) -> {});
  }

  private static void setVersion(ModelPackage module) {
    module
        .glob("VERSION")
        .scalar(module.perl().heap())
        .set(module.perl().heap(), Values.str(RECENT));
  }
}
