package dev.perlcustoms.workspace.catalogue;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.base.Suppliers;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.ImmutableList;
import com.google.common.io.Resources;
import dev.perlcustoms.facts.ModuleName;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * The interfaces of the modules that projects depend on most. Thread-safe.
 *
 * <p>It is stored as a count of blocks and then each block: the name of its first module, a length,
 * and that many bytes of deflated {@linkplain EntryFormat entries}, sorted by name, with an empty
 * line before each. Nothing is read until a module is looked up, and then one block is inflated.
 */
public final class Catalogue {
  /** Set to {@code off} while a catalogue is generated, so that the last one has no part in it. */
  public static final String PROPERTY = "perlcustoms.catalogue";

  /** Smaller blocks pack worse, and larger ones take longer to search. */
  private static final int BLOCK_CHARS = 96 << 10;

  private static final Supplier<Catalogue> BUNDLED = Suppliers.memoize(Catalogue::readBundled);

  private final NavigableMap<String, byte[]> blocks;
  private final Map<String, Optional<CatalogueEntry>> entries = new ConcurrentHashMap<>();
  private final Supplier<ImmutableList<String>> names = Suppliers.memoize(this::listNames);

  /** A project's absent modules mostly share a namespace, and so a block. Keys are by identity. */
  private final LoadingCache<byte[], String> recent =
      CacheBuilder.newBuilder()
          .weakKeys()
          .concurrencyLevel(1)
          .maximumSize(16)
          .build(CacheLoader.from(Catalogue::inflate));

  private Catalogue(NavigableMap<String, byte[]> blocks) {
    this.blocks = blocks;
  }

  /** The one that we ship. */
  public static Catalogue bundled() {
    return BUNDLED.get();
  }

  public Optional<CatalogueEntry> find(String module) {
    return entries.computeIfAbsent(module, this::search);
  }

  /** Sorted. The first call inflates every block. */
  public ImmutableList<String> moduleNames() {
    return names.get();
  }

  /** Whether it has any module whose name starts with this one and {@code ::}. */
  public boolean hasModulesUnder(String namespace) {
    String prefix = namespace + "::";
    Map.Entry<String, byte[]> block = blocks.floorEntry(prefix);
    return Strings.nullToEmpty(blocks.ceilingKey(prefix)).startsWith(prefix)
        || (block != null && recent.getUnchecked(block.getValue()).contains("\n\n" + prefix));
  }

  private Optional<CatalogueEntry> search(String module) {
    Map.Entry<String, byte[]> block = blocks.floorEntry(module);
    String text =
        block == null || !ModuleName.isValid(module) ? "" : recent.getUnchecked(block.getValue());
    int start = text.indexOf("\n\n" + module + " ");
    if (start < 0) {
      return Optional.empty();
    }
    int end = text.indexOf("\n\n", start + 2);
    return Optional.of(EntryFormat.read(text.substring(start + 2, end < 0 ? text.length() : end)));
  }

  private ImmutableList<String> listNames() {
    return blocks.values().stream()
        .flatMap(block -> Splitter.on("\n\n").omitEmptyStrings().splitToStream(inflate(block)))
        .map(entry -> entry.substring(0, entry.indexOf(' ')))
        .collect(toImmutableList());
  }

  private static String inflate(byte[] block) {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(block))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Catalogue readBundled() {
    if ("off".equals(System.getProperty(PROPERTY))) {
      return new Catalogue(new TreeMap<>());
    }
    try (InputStream in = Resources.getResource(Catalogue.class, "modules.bin").openStream()) {
      return read(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads what {@link #write} wrote. */
  public static Catalogue read(InputStream stored) throws IOException {
    DataInputStream in = new DataInputStream(stored);
    NavigableMap<String, byte[]> blocks = new TreeMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      blocks.put(in.readUTF(), in.readNBytes(in.readInt()));
    }
    return new Catalogue(blocks);
  }

  /** Stores entries. The bytes do not depend on their order. */
  public static void write(Collection<CatalogueEntry> entries, OutputStream stored)
      throws IOException {
    Map<String, StringBuilder> blocks = new TreeMap<>();
    StringBuilder block = null;
    for (CatalogueEntry entry :
        ImmutableList.sortedCopyOf(Comparator.comparing(CatalogueEntry::module), entries)) {
      if (block == null || block.length() > BLOCK_CHARS) {
        block = new StringBuilder("\n");
        blocks.put(entry.module(), block);
      }
      block.append('\n').append(EntryFormat.write(entry));
    }
    DataOutputStream out = new DataOutputStream(stored);
    out.writeInt(blocks.size());
    for (Map.Entry<String, StringBuilder> each : blocks.entrySet()) {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream deflating = new DeflaterOutputStream(packed)) {
        deflating.write(each.getValue().toString().getBytes(UTF_8));
      }
      out.writeUTF(each.getKey());
      out.writeInt(packed.size());
      packed.writeTo(out);
    }
    out.flush();
  }
}
