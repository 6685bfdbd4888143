package org.bellnet.io;

import java.io.IOException;
import java.util.List;
import org.bellnet.mdp.InputException;
import org.bellnet.mdp.Mdp;
import org.jspecify.annotations.Nullable;

/** Reads an MDP from a NumPy archive, or from two. */
final class NpzReader {
  private NpzReader() {}

  static Mdp read(Input input, ReadOptions options) throws IOException {
    try (Archive archive = input.archive()) {
      if (options.rewards != null) {
        String name = "--rewards " + options.rewards;
        archive.include(Input.read(options.rewards, name, options, (in, named) -> in.archive()));
      }
      SavedNpz.checkVersion(archive);
      boolean costs = archive.has("minimize") && archive.get("minimize").scalar() != 0;
      PairArrays pairs = NpzLayouts.read(archive);
      double discount = options.discountFor(discount(archive, options));
      List<String> states = names(archive, "state_names", pairs.states());
      List<String> actions = names(archive, "action_names", pairs.actions());
      Mdp mdp = Mdp.adopt(pairs.check(costs || options.costs, states, actions, options), discount);
      mdp = Listing.named(costs ? mdp.asCosts() : mdp, states, actions);
      if (archive.has("grid")) {
        mdp = mdp.withGrid(GridText.fromSaved(archive.get("grid").texts()));
      }
      if (!archive.unusedKeys().isEmpty()) {
        options.notice("these keys were not used: " + Archive.describe(archive.unusedKeys()));
      }
      return mdp;
    }
  }

  private static @Nullable Double discount(Archive archive, ReadOptions options)
      throws IOException {
    Double found = null;
    for (String key : List.of("beta", "gamma", "discount")) {
      if (archive.has(key)) {
        double value = archive.get(key).scalar();
        if (found != null && found != value && options.discount == null) {
          throw new InputException(
              "the file states the discounts "
                  + found
                  + " and "
                  + value
                  + "; choose with --discount");
        }
        found = value;
      }
    }
    return found;
  }

  private static List<String> names(Archive archive, String key, int count) throws IOException {
    if (!archive.has(key)) {
      return List.of();
    }
    NpyArray names = archive.get(key);
    if (names.length() != count) {
      throw new InputException(names.describe() + ", but " + count + " names are needed");
    }
    return names.texts();
  }
}
