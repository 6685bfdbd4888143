package org.bellnet.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import org.bellnet.experiments.Reproduction.Part;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproductionTest {
  @Test
  void aListenerCanEndTheRunAndFinishedPartsStay(@TempDir Path folder) {
    Reproduction stopping =
        Reproduction.full()
            .withSteps(20)
            .withProgress(
                done -> {
                  if (Files.exists(folder.resolve("grid.png"))) {
                    throw new UnsupportedOperationException("enough");
                  }
                });
    assertThatThrownBy(() -> stopping.run(folder, Part.GRID, Part.ORDER)).hasMessage("enough");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("grid.csv", "grid.png");
  }
}
