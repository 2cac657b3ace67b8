package dev.qmargin.cli;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * An enum's constants as users type them, such as {@code l2-svm}. A subclass serves as an option's
 * {@code converter} and as its {@code completionCandidates}. The option needs a {@code paramLabel}
 * of its own, since the completion script files candidates under it.
 */
abstract class Choices<E extends Enum<E>> implements ITypeConverter<E>, Iterable<String> {
  private final List<E> constants;

  Choices(E[] constants) {
    this.constants = List.of(constants);
  }

  static String id(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  public E convert(String text) {
    for (E constant : constants) {
      if (id(constant).equalsIgnoreCase(text)) {
        return constant;
      }
    }
    throw new TypeConversionException("'" + text + "' is not one of " + String.join(", ", this));
  }

  @Override
  public Iterator<String> iterator() {
    List<String> ids = new ArrayList<>();
    for (E constant : constants) {
      ids.add(id(constant));
    }
    return ids.iterator();
  }
}
