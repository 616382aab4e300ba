package dev.perlcustoms.evolve.diff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A temporary copy of the Perl files of a git revision.
 *
 * <p>Only plumbing that reads objects is run. A checkout or an archive would apply the filters and
 * hooks that a repository configures, and so run programs of its choosing.
 */
public final class Revision implements AutoCloseable {
  private static final Pattern FILE =
      Pattern.compile(
          "100\\d{3} blob (\\p{XDigit}+)\t(.*\\.(?:p[lmh]|PL|al|ix)|(?:.*/)?perl-customs\\.toml)",
          Pattern.DOTALL);

  private final Path project;
  private final Path scratch;

  private Revision(Path project) throws IOException {
    this.project = project;
    this.scratch = Files.createTempDirectory("perl-customs-").toRealPath();
  }

  /** Copies what a revision has in a folder of a repository. */
  public static Revision of(Path project, String name) throws IOException {
    Revision revision = new Revision(project);
    try {
      revision.extract(name);
      return revision;
    } catch (IOException | RuntimeException e) {
      revision.close();
      throw e;
    }
  }

  public Path folder() {
    return scratch.resolve("tree");
  }

  private void extract(String name) throws IOException {
    Files.createDirectory(folder());
    String commit =
        Files.readString(git("", "rev-parse", "--verify", "--end-of-options", name + "^{commit}"))
            .strip();
    String listing = new String(Files.readAllBytes(git("", "ls-tree", "-r", "-z", commit)), UTF_8);
    List<MatchResult> files =
        Splitter.on('\0')
            .splitToStream(listing)
            .map(FILE::matcher)
            .filter(Matcher::matches)
            .map(Matcher::toMatchResult)
            .toList();
    String ids = files.stream().map(file -> file.group(1) + "\n").collect(joining());
    try (InputStream blobs =
        new BufferedInputStream(
            Files.newInputStream(git(ids, "cat-file", "--batch=%(objectsize)")))) {
      for (MatchResult file : files) {
        save(file.group(2), nextBlob(blobs));
      }
    }
  }

  private static byte[] nextBlob(InputStream blobs) throws IOException {
    StringBuilder size = new StringBuilder();
    for (int next = blobs.read(); next >= 0 && next != '\n'; next = blobs.read()) {
      size.append((char) next);
    }
    if (!size.toString().matches("\\d{1,9}")) {
      throw new IOException("git cannot give one of its files: " + size);
    }
    byte[] blob = blobs.readNBytes(Integer.parseInt(size.toString()));
    blobs.skipNBytes(1);
    return blob;
  }

  private void save(String name, byte[] contents) throws IOException {
    Path file = folder().resolve(name).normalize();
    if (!file.startsWith(folder())) {
      throw new IOException("it has a file outside its tree: " + name);
    }
    MoreFiles.createParentDirectories(file);
    Files.write(file, contents);
  }

  /** Runs git, and returns the file that holds its output until the next run. */
  private Path git(String input, String... arguments) throws IOException {
    Path output = scratch.resolve("output");
    Path errors = scratch.resolve("errors");
    List<String> command =
        new ArrayList<>(
            List.of("git", "--no-pager", "-c", "core.fsmonitor=false", "-C", project.toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectInput(Files.writeString(scratch.resolve("input"), input).toFile())
            .redirectOutput(output.toFile())
            .redirectError(errors.toFile());
    // A partial clone would fetch what it lacks, through a transport that it configures.
    builder.environment().putAll(Map.of("GIT_NO_LAZY_FETCH", "1", "GIT_ALLOW_PROTOCOL", ""));
    if (builder.start().onExit().join().exitValue() != 0) {
      String complaint =
          new String(Files.readAllBytes(errors), UTF_8).lines().findFirst().orElse("it failed");
      throw new IOException("git says: " + complaint.replaceFirst("^(fatal|error): ", ""));
    }
    return output;
  }

  @Override
  public void close() throws IOException {
    MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
  }
}
