package dev.qmargin.api.reference;

public record Complex(double re, double im) {
  public static final Complex ZERO = real(0);
  public static final Complex ONE = real(1);
  public static final Complex I = new Complex(0, 1);

  public static Complex real(double value) {
    return new Complex(value, 0);
  }

  public static Complex phase(double angle) {
    return new Complex(Math.cos(angle), Math.sin(angle));
  }

  public Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  public Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  public Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  public Complex conjugate() {
    return new Complex(re, -im);
  }

  public double chance() {
    return re * re + im * im;
  }
}
