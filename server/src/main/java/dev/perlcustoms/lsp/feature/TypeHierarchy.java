package dev.perlcustoms.lsp.feature;

import com.google.common.base.Strings;
import dev.perlcustoms.ide.navigation.Hierarchy;
import dev.perlcustoms.lsp.session.Router;
import dev.perlcustoms.lsp.session.View;
import java.util.List;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TypeHierarchyItem;
import org.eclipse.lsp4j.TypeHierarchyPrepareParams;
import org.eclipse.lsp4j.TypeHierarchySubtypesParams;
import org.eclipse.lsp4j.TypeHierarchySupertypesParams;

/** The tree of parents, roles and subclasses. */
public final class TypeHierarchy {
  private TypeHierarchy() {}

  public static void route(Router router) {
    router.query(
        "textDocument/prepareTypeHierarchy",
        TypeHierarchyPrepareParams.class,
        (view, params) ->
            view.at(params, Hierarchy::at).map(type -> items(view, List.of(type))).orElse(null));
    router.query(
        "typeHierarchy/supertypes",
        TypeHierarchySupertypesParams.class,
        (view, params) ->
            items(
                view,
                Hierarchy.above(
                    view.codebase(),
                    view.path(params.getItem().getUri()),
                    nameOf(params.getItem()))));
    router.query(
        "typeHierarchy/subtypes",
        TypeHierarchySubtypesParams.class,
        (view, params) ->
            items(
                view,
                Hierarchy.below(
                    view.codebase(),
                    view.path(params.getItem().getUri()),
                    nameOf(params.getItem()))));
  }

  private static String nameOf(TypeHierarchyItem item) {
    return Strings.nullToEmpty(item.getName());
  }

  private static List<TypeHierarchyItem> items(View view, List<Hierarchy.Type> types) {
    return types.stream()
        .map(
            type -> {
              Location place = view.location(type.declaration());
              return new TypeHierarchyItem(
                  type.name(),
                  SymbolKind.Class,
                  place.getUri(),
                  place.getRange(),
                  place.getRange());
            })
        .toList();
  }
}
