package org.bellnet.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.bellnet.io.internal.NpzWriter;
import org.bellnet.mdp.InputException;
import org.bellnet.mdp.Mdp;

/**
 * Reads and writes MDPs in the formats of {@link MdpFormat}, plain or gzipped.
 *
 * <pre>{@code
 * Mdp mdp = MdpFiles.read(Path.of("taxi.json"), 0.99);
 * MdpFiles.write(Path.of("taxi.npz"), mdp);
 * }</pre>
 *
 * <p>A file that is missing, damaged, ambiguous or too large gives an {@link InputException} that
 * names the file, the place and the cause. An {@link IOException} is a failure of the device.
 */
public final class MdpFiles {
  private static final List<OutputKind> KINDS =
      List.of(OutputKind.CSV, OutputKind.TSV, OutputKind.NPZ);

  private MdpFiles() {}

  /** Reads a file that states its discount. */
  public static Mdp read(Path file) throws IOException {
    return read(file, ReadOptions.defaults());
  }

  /** Reads a file, with this discount in place of any that it states. */
  public static Mdp read(Path file, double discount) throws IOException {
    return read(file, ReadOptions.defaults().withDiscount(discount));
  }

  /** Reads a file with options. */
  public static Mdp read(Path file, ReadOptions options) throws IOException {
    return Input.read(file, file.toString(), options, MdpFiles::parse);
  }

  /** Reads a stream, which messages call {@code name}, and leaves it open. */
  public static Mdp read(InputStream stream, String name, ReadOptions options) throws IOException {
    return Input.read(stream, name, options, MdpFiles::parse);
  }

  /**
   * Checks a name for {@link #write}, so that a bad one is refused before long work.
   *
   * @throws InputException if it is a folder, or does not end in .csv, .tsv or .npz
   */
  public static void checkName(Path file) {
    OutputKind.of(file, KINDS);
  }

  /**
   * Writes a table (.csv or .tsv, with .gz if wanted) or a sparse .npz, from which this and every
   * later release reads the same MDP. The file is either whole or as it was.
   */
  public static void write(Path file, Mdp mdp) throws IOException {
    OutputKind kind = OutputKind.of(file, KINDS);
    OutputKind.write(
        file,
        out -> {
          if (kind == OutputKind.NPZ) {
            SavedNpz.write(new NpzWriter(out), mdp);
          } else {
            SavedTable.write(CsvText.writer(out, kind.separator()), mdp);
          }
        });
  }

  private static Mdp parse(Input input, ReadOptions options) throws IOException {
    MdpFormat format = options.format != null ? options.format : FormatGuess.of(input);
    boolean table = format == MdpFormat.TABLE;
    refuseIf(options.rewards != null && !table && format != MdpFormat.NPZ, "--rewards", format);
    refuseIf(!options.columns.isEmpty() && !table, "--columns", format);
    refuseIf(!options.gridSettings.isEmpty() && format != MdpFormat.GRID, "--grid", format);
    Mdp mdp =
        switch (format) {
          case JSON -> GymnasiumReader.read(input.text(), options);
          case NPZ -> NpzReader.read(input, options);
          case TABLE -> TableReader.read(input, options);
          case CASSANDRA -> CassandraReader.read(input.text(), options);
          case GRID -> GridReader.read(input.text(), options);
        };
    return options.costs ? mdp.asCosts() : mdp;
  }

  private static void refuseIf(boolean misplaced, String flag, MdpFormat format) {
    if (misplaced) {
      throw new InputException(
          flag + " does not apply to the format " + format.name().toLowerCase(Locale.ROOT));
    }
  }
}
