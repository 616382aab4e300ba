package dev.perlcustoms.grammar;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What named and anonymous subs share.
 *
 * @param prototype without parentheses or spaces, also when given as {@code :prototype(...)}
 * @param body null for a forward declaration
 * @param method whether it was declared with {@code method}, and so has {@code $self}
 */
public record Subroutine(
    @Nullable String prototype,
    @Nullable Signature signature,
    List<Name> attributes,
    @Nullable Block body,
    boolean method) {}
