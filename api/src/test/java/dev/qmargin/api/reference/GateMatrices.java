package dev.qmargin.api.reference;

import static dev.qmargin.api.reference.Complex.I;
import static dev.qmargin.api.reference.Complex.ONE;
import static dev.qmargin.api.reference.Complex.ZERO;
import static dev.qmargin.api.reference.Complex.phase;
import static dev.qmargin.api.reference.Complex.real;
import static java.lang.Math.PI;

import dev.qmargin.api.GateType;
import java.util.Arrays;
import java.util.List;

/** The matrices as Qiskit defines them, row by row; a gate's first qubit is the lowest bit. */
final class GateMatrices {
  private GateMatrices() {}

  static Complex[] of(GateType type, List<Double> angles) {
    double angle = angles.isEmpty() ? 0 : angles.get(0);
    Complex cos = real(Math.cos(angle / 2));
    Complex sin = real(Math.sin(angle / 2));
    Complex minusI = I.conjugate();
    Complex up = new Complex(0.5, 0.5);
    return switch (type) {
      case H -> scaled(Math.sqrt(0.5), ONE, ONE, ONE, real(-1));
      case X -> permutation(1, 0);
      case Y -> scaled(1, ZERO, minusI, I, ZERO);
      case Z -> lastPhase(2, PI);
      case S -> lastPhase(2, PI / 2);
      case SDG -> lastPhase(2, -PI / 2);
      case T -> lastPhase(2, PI / 4);
      case TDG -> lastPhase(2, -PI / 4);
      case SX -> scaled(1, up, up.conjugate(), up.conjugate(), up);
      case SXDG -> scaled(1, up.conjugate(), up, up, up.conjugate());
      case RX -> scaled(1, cos, sin.times(minusI), sin.times(minusI), cos);
      case RY -> scaled(1, cos, sin.times(-1), sin, cos);
      case RZ -> scaled(1, phase(-angle / 2), ZERO, ZERO, phase(angle / 2));
      case P -> lastPhase(2, angle);
      case U ->
          new Complex[] {
            cos,
            sin.times(phase(angles.get(2))).times(-1),
            sin.times(phase(angles.get(1))),
            cos.times(phase(angles.get(1) + angles.get(2)))
          };
      case CX -> permutation(0, 3, 2, 1);
      case CZ -> lastPhase(4, PI);
      case CP -> lastPhase(4, angle);
      case SWAP -> permutation(0, 2, 1, 3);
      case ECR ->
          scaled(
              Math.sqrt(0.5),
              new Complex[] {
                ZERO, ONE, ZERO, I, ONE, ZERO, minusI, ZERO, ZERO, I, ZERO, ONE, minusI, ZERO, ONE,
                ZERO
              });
      case CCX -> permutation(0, 1, 2, 7, 4, 5, 6, 3);
    };
  }

  private static Complex[] scaled(double factor, Complex... entries) {
    return Arrays.stream(entries).map(entry -> entry.times(factor)).toArray(Complex[]::new);
  }

  private static Complex[] permutation(int... images) {
    Complex[] matrix = new Complex[images.length * images.length];
    Arrays.setAll(matrix, i -> images[i % images.length] == i / images.length ? ONE : ZERO);
    return matrix;
  }

  private static Complex[] lastPhase(int size, double angle) {
    Complex[] matrix = size == 2 ? permutation(0, 1) : permutation(0, 1, 2, 3);
    matrix[matrix.length - 1] = phase(angle);
    return matrix;
  }
}
