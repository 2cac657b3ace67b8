package dev.qmargin.api;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** Finds backends on the class path or module path, and opens them by name. */
public final class Backends {
  private Backends() {}

  /** Every installed provider, by name. */
  public static List<BackendProvider> providers() {
    List<BackendProvider> found = new ArrayList<>();
    try {
      ServiceLoader.load(BackendProvider.class).forEach(found::add);
    } catch (ServiceConfigurationError e) {
      throw new BackendException(
          "an installed backend cannot be loaded: " + e.getMessage(), null, e);
    }
    found.sort(Comparator.comparing(BackendProvider::name));
    return List.copyOf(found);
  }

  /**
   * The provider with this name.
   *
   * @throws BadInputException if there is none; the message lists those that there are
   */
  public static BackendProvider provider(String name) {
    List<BackendProvider> providers = providers();
    for (BackendProvider provider : providers) {
      if (provider.name().equals(name)) {
        return provider;
      }
    }
    throw new BadInputException(
        "unknown backend '"
            + name
            + "'; known backends: "
            + listed(providers.stream().map(BackendProvider::name).toList()));
  }

  /** Opens a backend with its default options. */
  public static QuantumBackend open(String name) {
    return open(name, Map.of());
  }

  /** Opens a backend, and drops its notices. */
  public static QuantumBackend open(String name, Map<String, String> options) {
    return open(name, options, notice -> {});
  }

  /**
   * Opens a backend, and passes on what it has to tell the user.
   *
   * @throws BadInputException for an unknown backend or option; the message lists the known ones
   */
  public static QuantumBackend open(
      String name, Map<String, String> options, Consumer<String> notices) {
    BackendProvider provider = provider(name);
    List<String> known = provider.options().stream().map(BackendProvider.Option::name).toList();
    for (String key : options.keySet()) {
      if (!known.contains(key)) {
        throw new BadInputException(
            "unknown option '"
                + key
                + "' for backend "
                + name
                + "; known options: "
                + listed(known));
      }
    }
    return provider.open(new BackendOptions(options, notices));
  }

  private static String listed(List<String> names) {
    return names.isEmpty() ? "none" : String.join(", ", names);
  }
}
