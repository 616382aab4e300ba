package dev.perlcustoms.eval.spi;

/** Stands in for a framework or pragma, whether or not its source is installed. */
public interface Model {
  /** The name under which a host provides the model of the subs that are built into perl. */
  String CORE = "<core>";

  /** Defines its subs. Those that the source has keep their place there, for go-to-definition. */
  void define(ModelPackage module);

  /**
   * Whether to evaluate the module's source before {@link #define}. Otherwise only its version and
   * the names of its subs are read, and the modules that it uses are not loaded.
   */
  default boolean runsSource() {
    return false;
  }

  /** Whether the model is of use only together with the module's source. */
  default boolean needsSource() {
    return false;
  }

  /** A model that mends a few subs of a module that is otherwise evaluated. */
  static Model patch(Model model) {
    return new Patch(model, /* needsSource= */ false);
  }

  /** A patch that says too little about its module to stand in for it. */
  static Model patchIfInstalled(Model model) {
    return new Patch(model, /* needsSource= */ true);
  }

  /** See {@link #patch}. */
  record Patch(Model model, boolean needsSource) implements Model {
    @Override
    public void define(ModelPackage module) {
      model.define(module);
    }

    @Override
    public boolean runsSource() {
      return true;
    }
  }
}
