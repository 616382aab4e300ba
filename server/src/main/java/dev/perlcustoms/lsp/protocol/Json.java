package dev.perlcustoms.lsp.protocol;

import com.google.common.base.Splitter;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** JSON from a client, in which any part may be missing or of another type. */
public record Json(JsonElement element) {
  public static Json of(@Nullable Object value) {
    return new Json(value instanceof JsonElement element ? element : JsonNull.INSTANCE);
  }

  /** What lies at a path of keys with dots between them. */
  public Json at(String path) {
    JsonElement found = element;
    for (String key : Splitter.on('.').split(path)) {
      found = found instanceof JsonObject object ? object.get(key) : null;
    }
    return of(found);
  }

  public boolean isPresent() {
    return !element.isJsonNull();
  }

  public boolean isTrue() {
    return element.equals(new JsonPrimitive(true));
  }

  /** Lua and Lisp write an empty list and an empty object alike. */
  public boolean isEmptyObject() {
    return element instanceof JsonObject object && object.isEmpty();
  }

  public Optional<String> string() {
    return element instanceof JsonPrimitive value && value.isString()
        ? Optional.of(value.getAsString())
        : Optional.empty();
  }

  public Optional<Long> number() {
    return element instanceof JsonPrimitive value && value.isNumber()
        ? Optional.of(value.getAsLong())
        : Optional.empty();
  }

  public List<Json> items() {
    return element instanceof JsonArray array
        ? array.asList().stream().map(Json::new).toList()
        : List.of();
  }

  public List<String> strings() {
    return items().stream().flatMap(item -> item.string().stream()).toList();
  }

  public List<String> keys() {
    return element instanceof JsonObject object ? List.copyOf(object.keySet()) : List.of();
  }
}
