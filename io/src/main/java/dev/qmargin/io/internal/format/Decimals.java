package dev.qmargin.io.internal.format;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/**
 * Reads decimal numbers from bytes, correctly rounded, and finds where they end in the same pass.
 * Unlike Java's own syntax, it takes no hexadecimal, no suffix as in "1d" and no "NaN".
 */
final class Decimals {
  /** So many digits fit a double exactly. */
  private static final int EXACT_DIGITS = 15;

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private int end;

  /** The position after the number that was last read. */
  int end() {
    return end;
  }

  /** The number that starts here, or NaN. Some byte that is no part of a number must follow it. */
  double read(byte[] text, int from) {
    int at = from;
    boolean negative = text[at] == '-';
    if (negative || text[at] == '+') {
      at++;
    }
    int first = at;
    long digits = 0;
    for (; isDigit(text[at]); at++) {
      digits = 10 * digits + (text[at] - '0');
    }
    int count = at - first;
    int exponent = 0;
    if (text[at] == '.') {
      int point = ++at;
      for (; isDigit(text[at]); at++) {
        digits = 10 * digits + (text[at] - '0');
      }
      exponent = point - at;
      count -= exponent;
    }
    end = at;
    if (count == 0) {
      return Double.NaN;
    }
    if ((text[at] | ' ') == 'e') {
      exponent += readExponent(text);
    }
    if (count > EXACT_DIGITS || Math.abs(exponent) >= POWERS.length) {
      return JavaDoubleParser.parseDouble(text, from, end - from);
    }
    // Both operands are exact, so the one rounding is the right one (Clinger, 1990).
    double size = exponent < 0 ? digits / POWERS[-exponent] : digits * POWERS[exponent];
    return negative ? -size : size;
  }

  private int readExponent(byte[] text) {
    int at = end + 1;
    boolean negative = text[at] == '-';
    if (negative || text[at] == '+') {
      at++;
    }
    int size = 0;
    while (isDigit(text[at])) {
      size = Math.min(10 * size + (text[at++] - '0'), 100_000);
      end = at;
    }
    return negative ? -size : size;
  }

  static boolean isDigit(int c) {
    return (char) (c - '0') < 10;
  }
}
