package dev.qmargin.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.reference.RandomOperations;
import dev.qmargin.sim.StateVector;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class QasmPropertiesTest {
  private static final int WIDTH = 4;
  private static final Pattern PLACE = Pattern.compile("line (\\d+), column (\\d+): \\P{Cc}+");
  private static final List<String> SOUND =
      List.of(
          """
          OPENQASM 2.0;
          include "qelib1.inc"; // the usual gates
          opaque delay(t) a;
          gate pair(t, f) a, b { u3(t^2, -f/2, sin(pi*t)) a; barrier a, b; cx a, b; }
          qreg q[2]; qreg r[2]; creg c[2];
          reset q; pair(0.3, 1e-2) q, r; delay(4) r[1]; cswap q[0], q[1], r[0];
          measure r -> c;
          """,
          """
          OPENQASM 3;
          include 'stdgates.inc'; /* two
          lines */ gate turn(θ) a { rz(θ**2 + (1 - π)) a; gphase(θ); }
          qubit[3] q; qubit extra; bit[3] c;
          negctrl(2) @ pow(-2) @ inv @ turn(.5) q[0], q[1], extra;
          delay[10ns] q; c = measure q; bit last = measure extra;
          """,
          "bit[2] b; h $3; cnot $3, $12; b[1] = measure $12;");
  private static final String[] DEBRIS =
      ("; , ( ) [ ] { } @ = -> - / ** ^ $ $0 0 -1 1e999 99999999999 . \" ' /* // \n \0 \uD800 é "
              + "q c a pi gate measure reset if ctrl pow qubit bit creg include OPENQASM gphase")
          .split(" ", -1);

  @Property(seed = "5", tries = 300)
  void exportThenImportKeepsTheStateAndTheMeasurement(@ForAll long seed, @ForAll Dialect dialect) {
    RandomOperations random = new RandomOperations(seed);
    List<Integer> qubits = Circuit.range(0, WIDTH);
    Circuit circuit =
        Circuit.builder(WIDTH)
            .addAll(random.scramble(qubits))
            .addAll(random.operations(4, qubits, 1))
            .measure(random.shuffled(qubits).subList(random.below(WIDTH), WIDTH))
            .build();

    Circuit again = Qasm.read(Qasm.write(circuit, dialect)).circuit();

    assertThat(again.measured()).isEqualTo(circuit.measured());
    StateVector first = StateVector.of(circuit);
    StateVector second = StateVector.of(again);
    double real = 0;
    double imaginary = 0;
    for (int i = 0; i < 1 << WIDTH; i++) {
      real += first.real(i) * second.real(i) + first.imaginary(i) * second.imaginary(i);
      imaginary += first.real(i) * second.imaginary(i) - first.imaginary(i) * second.real(i);
    }
    double overlap = dialect == Dialect.BRAKET ? Math.hypot(real, imaginary) : real;
    assertThat(overlap).isCloseTo(1, within(1e-12));
  }

  @Property(seed = "6", tries = 500)
  void anglesSurviveToTheLastBit(@ForAll long seed, @ForAll Dialect dialect) {
    double[] edges = {-0.0, Double.MIN_VALUE, -Double.MAX_VALUE, Math.nextUp(1.0), Math.PI};
    double angle =
        seed >= 0 && seed < edges.length
            ? edges[(int) seed]
            : Double.longBitsToDouble(new Random(seed).nextLong());
    Assume.that(Double.isFinite(angle));
    Circuit circuit = Circuit.builder(1).ry(angle, 0).build();
    assertThat(Qasm.read(Qasm.write(circuit, dialect)).circuit()).isEqualTo(circuit);
  }

  @Property(seed = "7", tries = 100)
  void damagedTextIsReadOrRefusedWithAPlaceInsideIt(@ForAll long seed) {
    Random random = new Random(seed);
    String sound = SOUND.get(random.nextInt(SOUND.size()));
    assertThat(Qasm.read(sound).hasMeasurement()).isTrue();
    List<String> refusals = new ArrayList<>();
    for (int attempt = 0; attempt < 100; attempt++) {
      String text = damage(sound, random);
      try {
        Qasm.read(text).withoutIdleQubits();
      } catch (BadInputException refusal) {
        assertLocatedIn(text, refusal.getMessage());
        refusals.add(refusal.getMessage());
      }
    }
    assertThat(refusals).hasSizeGreaterThan(50);
  }

  private static String damage(String sound, Random random) {
    StringBuilder text = new StringBuilder(sound);
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      int from = random.nextInt(sound.length() - 20);
      switch (random.nextInt(7)) {
        case 0 -> text.setLength(at);
        case 1, 2 -> text.delete(at, at + 1 + random.nextInt(6));
        case 3 -> text.insert(at, sound, from, from + random.nextInt(20));
        default -> text.replace(at, at + random.nextInt(3), DEBRIS[random.nextInt(DEBRIS.length)]);
      }
    }
    return text.toString();
  }

  private static void assertLocatedIn(String text, String message) {
    Matcher place = PLACE.matcher(message);
    assertThat(place.matches()).as("%s for:%n%s", message, text).isTrue();
    String line = text.split("\n", -1)[Integer.parseInt(place.group(1)) - 1];
    assertThat(Integer.parseInt(place.group(2))).isBetween(1, line.length() + 1);
  }
}
