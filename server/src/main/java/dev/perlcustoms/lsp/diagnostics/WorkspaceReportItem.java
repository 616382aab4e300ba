package dev.perlcustoms.lsp.diagnostics;

import com.google.gson.TypeAdapter;
import com.google.gson.annotations.JsonAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.util.List;
import org.eclipse.lsp4j.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * One file in the answer to {@code workspace/diagnostic}. lsp4j's own class leaves out the {@code
 * version: null} that the specification asks for.
 *
 * @param version null for a closed file
 * @param items null if they are unchanged
 */
record WorkspaceReportItem(
    String kind,
    String uri,
    @JsonAdapter(value = KeepingNull.class, nullSafe = false) @Nullable Integer version,
    String resultId,
    @Nullable List<Diagnostic> items) {
  static final class KeepingNull extends TypeAdapter<@Nullable Integer> {
    @Override
    public void write(JsonWriter out, @Nullable Integer version) throws IOException {
      boolean before = out.getSerializeNulls();
      out.setSerializeNulls(true);
      out.value(version);
      out.setSerializeNulls(before);
    }

    @Override
    public Integer read(JsonReader in) throws IOException {
      return in.nextInt();
    }
  }
}
