package dev.perlcustoms.lsp.protocol;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableSet;
import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.validation.NonNull;

/** Reads the parameters of a message, so that no handler meets a missing or mistyped one. */
public final class Parameters {
  /**
   * The specification asks for these, but we can do without them, and some clients leave them out.
   */
  private static final ImmutableSet<String> DISPENSABLE =
      ImmutableSet.of("context", "previousResultIds", "languageId", "version", "name");

  private static final Gson GSON = new MessageJsonHandler(Map.of()).getGson();

  private Parameters() {}

  /** Throws the error for invalid parameters if they do not fit {@code type}. */
  public static <P> P read(Json sent, Class<P> type) {
    check(sent, type, "params");
    try {
      return GSON.fromJson(sent.element(), type);
    } catch (JsonParseException | IllegalArgumentException | IllegalStateException e) {
      throw invalid(
          String.valueOf(Throwables.getRootCause(e).getMessage()).lines().findFirst().orElse(""));
    }
  }

  /** Follows the fields that lsp4j marks as required. */
  private static void check(Json sent, Type type, String path) {
    if (!sent.isPresent()) {
      throw invalid(path + " is missing");
    }
    if (type instanceof ParameterizedType list && list.getRawType() == List.class) {
      sent.items()
          .forEach(item -> check(item, list.getActualTypeArguments()[0], "an item of " + path));
    }
    for (Type each = type;
        each instanceof Class<?> owner && owner.getClassLoader() != null && !owner.isEnum();
        each = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        boolean required =
            field.isAnnotationPresent(NonNull.class)
                || (field.getType() == int.class && !Modifier.isStatic(field.getModifiers()));
        if (required && !DISPENSABLE.contains(field.getName())) {
          check(sent.at(field.getName()), field.getGenericType(), path + "." + field.getName());
        }
      }
    }
  }

  private static ResponseErrorException invalid(String why) {
    return new ResponseErrorException(
        new ResponseError(ResponseErrorCode.InvalidParams, "Invalid parameters: " + why, null));
  }
}
