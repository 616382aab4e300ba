package dev.perlcustoms.exporter;

import com.google.common.collect.ImmutableSet;
import dev.perlcustoms.eval.spi.Model;
import dev.perlcustoms.eval.spi.ModelPackage;

/**
 * Says of each model whether its module may have subs that it leaves out. A call of one that is
 * left out of a package that counts as complete would be reported as a mistake.
 */
final class Coverage {
  /**
   * The models that name all of their module's subs, with or without its source. Every base class
   * is among them, since one that is open leaves all of its subclasses open.
   */
  private static final ImmutableSet<String> COMPLETE =
      ImmutableSet.copyOf(
          ModelPackage.words(
              Model.CORE
                  + " builtin Exporter Exporter::Tiny Xporter Type::Library MooseX::Types::Base MooseX::Types::Moose "
                  + "Test::Builder::Module DynaLoader Mojo::Base Moose::Object Mouse::Object Moo::Object "
                  + "Class::Accessor Class::Accessor::Fast Class::Accessor::Faster Class::Data::Inheritable Object::Tiny "
                  + "File::Spec File::Spec::Unix Package::Stash mro overload warnings"));

  private Coverage() {}

  static Model declared(String module, Model model) {
    return COMPLETE.contains(module) ? model : new Partial(model);
  }

  /** Unless the module's source is evaluated, only the subs that bear on interfaces are known. */
  private record Partial(Model model) implements Model {
    @Override
    public void define(ModelPackage module) {
      model.define(module);
      if (!(module.hasSource() && runsSource())) {
        module.perl().symbols().open(module.name(), module.name() + " is modelled in part");
      }
    }

    @Override
    public boolean runsSource() {
      return model.runsSource();
    }

    @Override
    public boolean needsSource() {
      return model.needsSource();
    }
  }
}
