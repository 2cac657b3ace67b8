package dev.qmargin.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qmargin.api.Backends;
import dev.qmargin.api.BadInputException;
import dev.qmargin.api.Circuit;
import dev.qmargin.api.GateType;
import dev.qmargin.api.reference.RandomOperations;
import dev.qmargin.api.reference.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.redfx.strange.Block;
import org.redfx.strange.BlockGate;
import org.redfx.strange.Complex;
import org.redfx.strange.ControlledBlockGate;
import org.redfx.strange.Gate;
import org.redfx.strange.Program;
import org.redfx.strange.QuantumExecutionEnvironment;
import org.redfx.strange.Result;
import org.redfx.strange.Step;
import org.redfx.strange.gate.Add;
import org.redfx.strange.gate.AddInteger;
import org.redfx.strange.gate.Cnot;
import org.redfx.strange.gate.Cr;
import org.redfx.strange.gate.Cz;
import org.redfx.strange.gate.Fourier;
import org.redfx.strange.gate.Hadamard;
import org.redfx.strange.gate.Identity;
import org.redfx.strange.gate.InvFourier;
import org.redfx.strange.gate.Measurement;
import org.redfx.strange.gate.MulModulus;
import org.redfx.strange.gate.Oracle;
import org.redfx.strange.gate.ProbabilitiesGate;
import org.redfx.strange.gate.R;
import org.redfx.strange.gate.Rotation;
import org.redfx.strange.gate.RotationX;
import org.redfx.strange.gate.RotationY;
import org.redfx.strange.gate.RotationZ;
import org.redfx.strange.gate.SingleQubitMatrixGate;
import org.redfx.strange.gate.Swap;
import org.redfx.strange.gate.Toffoli;
import org.redfx.strange.gate.TwoQubitGate;
import org.redfx.strange.gate.X;
import org.redfx.strange.gate.Y;
import org.redfx.strange.gate.Z;
import org.redfx.strange.local.SimpleQuantumExecutionEnvironment;

class StrangeBridgeTest {
  private static final int WIDTH = 6;

  private static Program program(int width, Gate... gates) {
    return new Program(width, Arrays.stream(gates).map(Step::new).toArray(Step[]::new));
  }

  private static Gate inverted(Gate gate) {
    gate.setInverse(true);
    return gate;
  }

  private static Complex[][] randomUnitary(int qubits) {
    int size = 1 << qubits;
    var operations = new RandomOperations(qubits).scramble(Circuit.range(0, qubits));
    Complex[][] matrix = new Complex[size][size];
    for (int column = 0; column < size; column++) {
      Circuit.Builder circuit = Circuit.builder(qubits);
      for (int rest = column; rest != 0; rest &= rest - 1) {
        circuit.x(Integer.numberOfTrailingZeros(rest));
      }
      var state = Reference.stateOf(circuit.addAll(operations).rz(1, 0).build());
      for (int row = 0; row < size; row++) {
        matrix[row][column] = new Complex(state[row].re(), state[row].im());
      }
    }
    return matrix;
  }

  static Stream<Gate> gatesThatStrangeRunsRight() {
    Block block = new Block(2);
    block.addStep(new Step(new RotationX(0.7, 0), new Hadamard(1)));
    block.addStep(new Step(new Cnot(1, 0)));
    return Stream.of(
        new Hadamard(1),
        new X(0),
        new Y(2),
        new Z(3),
        new Identity(1),
        new Measurement(1),
        new ProbabilitiesGate(0),
        new RotationX(7.5, 1),
        inverted(new RotationX(7.5, 1)),
        inverted(new RotationY(-0.4, 4)),
        new Rotation(1e-3, Rotation.Axes.YAxis, 2),
        inverted(new R(0.9, 2)),
        new Cnot(0, 4),
        new Cz(3, 1),
        new Cr(1, 5, -2.2),
        new Swap(4, 2),
        new Toffoli(5, 3, 0),
        new SingleQubitMatrixGate(2, randomUnitary(1)),
        new Oracle(randomUnitary(3)),
        new Oracle(new Toffoli().getMatrix()),
        new TwoQubitGate(1, 4) {
          @Override
          public Complex[][] getMatrix() {
            return randomUnitary(2);
          }
        },
        new Fourier(3, 1),
        new Fourier(3, 1).inverse(),
        new InvFourier(4, 2),
        new BlockGate<Gate>(block, 3),
        inverted(new BlockGate<Gate>(block, 3)),
        new ControlledBlockGate<Gate>(block, 1, 5),
        inverted(new ControlledBlockGate<Gate>(block, 3, 0)),
        new Add(0, 1, 2, 3),
        new AddInteger(1, 3, 5).inverse(),
        new MulModulus(0, 1, 2, 3));
  }

  @ParameterizedTest
  @MethodSource("gatesThatStrangeRunsRight")
  void aCircuitHasTheStateThatStrangeComputes(Gate gate) {
    Program program = new Program(WIDTH);
    for (int qubit = 0; qubit < WIDTH; qubit++) {
      program.addSteps(
          new Step(new RotationY(0.6 + 0.3 * qubit, qubit)), new Step(new R(1.0 + qubit, qubit)));
    }
    program.addStep(new Step(gate));
    StateVector ours = StateVector.of(StrangeBridge.toCircuit(program));
    Complex[] theirs = amplitudesFromStrange(program);
    for (int index = 0; index < theirs.length; index++) {
      assertThat(ours.real(index)).isCloseTo(theirs[index].r, within(1e-5));
      assertThat(ours.imaginary(index)).isCloseTo(theirs[index].i, within(1e-5));
    }
  }

  /** Strange's closing draw throws about once in a million runs. */
  private static Complex[] amplitudesFromStrange(Program program) {
    try {
      return new SimpleQuantumExecutionEnvironment().runProgram(program).getProbability();
    } catch (ArrayIndexOutOfBoundsException unluckyDraw) {
      return new SimpleQuantumExecutionEnvironment().runProgram(program).getProbability();
    }
  }

  @Test
  void whatStrangeRunsWronglyIsConvertedAsWritten() {
    Program program =
        program(3, new RotationZ(0.1, 2), inverted(new RotationZ(0.3, 1)), new Toffoli(1, 0, 2));
    program.initializeQubit(0, 0);
    assertThat(StrangeBridge.toCircuit(program))
        .isEqualTo(
            Circuit.builder(3)
                .ry(Math.PI, 0)
                .rz(0.1, 2)
                .rz(-0.3, 1)
                .add(dev.qmargin.api.Gate.of(GateType.CCX, 1, 0, 2))
                .build());
  }

  @Test
  void aGateThatIsNotUnitaryIsRefusedWithItsStep() {
    Complex[][] lossy = {{Complex.ONE, Complex.ONE}, {Complex.ZERO, Complex.ONE}};
    assertThatThrownBy(() -> StrangeBridge.toCircuit(program(1, new X(0), new Oracle(lossy))))
        .isInstanceOf(BadInputException.class)
        .hasMessage("step 1, Oracle: its matrix is not unitary");
  }

  @Test
  void anEnvironmentGivesFrequenciesWithoutPhases() throws Exception {
    QuantumExecutionEnvironment environment =
        StrangeBridge.environment(Backends.open("sim", Map.of("seed", "1")), 1_000_000);
    Program program = program(3, new RotationX(Math.PI / 3, 0), new Cnot(0, 1));
    CompletableFuture<Result> later = new CompletableFuture<>();
    environment.runProgram(program, later::complete);
    Result result = later.get(30, TimeUnit.SECONDS);

    assertThat(program.getResult()).isSameAs(result);
    assertThat(result.getProbability()[3].r).isCloseTo(0.5f, within(0.003f));
    assertThat(result.getProbability()[3].i).isZero();
    assertThat(Arrays.stream(result.getProbability()).mapToDouble(Complex::abssqr).sum())
        .isBetween(1.0, 1.00001);
    assertThat(result.getQubits()[1].getProbability()).isCloseTo(0.25, within(0.003));
    assertThat(Arrays.stream(result.getQubits()).map(qubit -> qubit.measure()).toList())
        .isIn(List.of(0, 0, 0), List.of(1, 1, 0));
    assertThatThrownBy(() -> environment.runProgram(new Program(23)))
        .isInstanceOf(BadInputException.class);
  }
}
