package dev.qmargin.remote.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import org.jspecify.annotations.Nullable;

/** Every key and token that a backend has held, and their removal from what users see. */
public final class Secrets {
  private static final String MASK = "[secret]";
  private static final int MAX_QUOTE = 400;
  private static final int MAX_CAUSES = 8;

  /** A server may cut what it echoes short, so a start of this length counts as the secret. */
  private static final int TELLING_PREFIX = 12;

  // Longest first, so that a secret that contains another is masked whole.
  private final Set<String> known =
      new ConcurrentSkipListSet<>(
          Comparator.comparingInt(String::length)
              .reversed()
              .thenComparing(Comparator.naturalOrder()));

  /** Remembers a secret, as it is and as a form or JSON would spell it. */
  public void add(String secret) {
    if (!secret.isEmpty()) {
      known.add(secret);
      known.add(URLEncoder.encode(secret, UTF_8));
      known.add(secret.replace("/", "\\/"));
    }
  }

  /** The text without secrets, and without control characters that a terminal would obey. */
  public String scrub(String text) {
    String clean = text;
    for (String secret : known) {
      clean = clean.replace(secret, MASK);
    }
    for (String secret : known) {
      clean = maskStarts(clean, secret);
    }
    return clean.replaceAll("\\p{Cc}+", " ");
  }

  /** A copy of a fault and its causes that keeps their classes' names and stacks, but no secret. */
  @Nullable Throwable scrub(@Nullable Throwable fault, int depth) {
    if (fault == null || depth == MAX_CAUSES) {
      return null;
    }
    Throwable copy = new Cause(scrub(fault.toString()), scrub(fault.getCause(), depth + 1));
    copy.setStackTrace(fault.getStackTrace());
    return copy;
  }

  /** A provider's words, scrubbed and then cut to fit a one-line message. */
  public String quote(String text) {
    String line = scrub(text).replaceAll(" +", " ").strip();
    return line.length() <= MAX_QUOTE ? line : line.substring(0, MAX_QUOTE) + "...";
  }

  private static String maskStarts(String text, String secret) {
    if (secret.length() <= TELLING_PREFIX) {
      return text;
    }
    String start = secret.substring(0, TELLING_PREFIX);
    StringBuilder clean = new StringBuilder();
    int from = 0;
    for (int at = text.indexOf(start); at >= 0; at = text.indexOf(start, from)) {
      clean.append(text, from, at).append(MASK);
      from = at;
      while (from < text.length()
          && from - at < secret.length()
          && text.charAt(from) == secret.charAt(from - at)) {
        from++;
      }
    }
    return clean.append(text, from, text.length()).toString();
  }

  private static final class Cause extends Exception {
    Cause(String description, @Nullable Throwable cause) {
      super(description, cause);
    }
  }
}
