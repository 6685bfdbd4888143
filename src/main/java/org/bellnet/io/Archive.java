package org.bellnet.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.bellnet.mdp.InputException;
import org.bellnet.mdp.internal.Faults;
import org.jspecify.annotations.Nullable;

/** The arrays of an .npz file by key, with those of a second file behind them. */
final class Archive implements Closeable {
  private final long bytes;
  private final ZipFile zip;
  private final Set<String> used = new HashSet<>();
  private @Nullable Archive second;

  Archive(Path file, int mode) throws IOException {
    bytes = Files.size(file);
    zip = new ZipFile(file.toFile(), mode, StandardCharsets.ISO_8859_1);
  }

  /** Adds the arrays of another archive, and will close it. */
  void include(Archive other) {
    second = other;
  }

  boolean has(String key) {
    return zip.getEntry(key + ".npy") != null || (second != null && second.has(key));
  }

  NpyArray get(String key) throws IOException {
    used.add(key);
    ZipEntry entry = zip.getEntry(key + ".npy");
    if (entry != null && second != null && second.has(key)) {
      throw new InputException(key + " is both in this file and in that of --rewards");
    }
    if (entry != null) {
      return new NpyArray(key, zip, entry, bytes);
    }
    if (second != null && second.has(key)) {
      return second.get(key);
    }
    throw new InputException(
        ("the key " + key + " is missing; there are " + describe(keys()))
            + (second == null ? "; if it is in a second file, give that with --rewards" : ""));
  }

  List<String> keys() throws ZipException {
    List<String> keys = new ArrayList<>();
    try {
      zip.stream().forEach(entry -> keys.add(entry.getName().replaceFirst("\\.npy$", "")));
    } catch (IllegalArgumentException e) {
      throw new ZipException("a key is not valid text");
    }
    if (second != null) {
      keys.addAll(second.keys());
    }
    return keys;
  }

  List<String> unusedKeys() throws ZipException {
    return keys().stream().filter(key -> !used.contains(key) && !key.equals("_is_array")).toList();
  }

  static String describe(List<String> keys) {
    return keys.isEmpty()
        ? "none"
        : keys.stream().limit(12).map(Faults::quote).collect(Collectors.joining(", "))
            + (keys.size() > 12 ? ", ..." : "");
  }

  @Override
  public void close() throws IOException {
    try (zip) {
      if (second != null) {
        second.close();
      }
    }
  }
}
