package dev.qmargin.algorithms;

import static dev.qmargin.algorithms.Fixtures.assertBrackets;
import static dev.qmargin.algorithms.Fixtures.sim;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BallTest {
  private static Ball solved(Matrix points, Solver solver, double squaredRadius) {
    Ball ball = solver.ball(points, sim(1));
    assertThat(ball.certificate().certified()).isTrue();
    assertThat(ball.report().usage().jobs()).isEqualTo(ball.report().usage().iterations());
    assertBrackets(ball.certificate(), squaredRadius);
    Recomputed.check(ball, points);
    return ball;
  }

  @ParameterizedTest
  @ValueSource(strings = {"iris", "wdbc"})
  void bracketsTheExactRadius(String name) {
    Matrix points = Fixtures.dataset(name + "-unit").features();
    double exact = Fixtures.reference("/unit/" + name + "/ball").asDouble();
    solved(points, Solver.defaults(), exact);
    assertThat(
            solved(points, Solver.defaults().withTolerance(1e-4), exact)
                .certificate()
                .relativeGap())
        .isLessThanOrEqualTo(1e-4);
    assertBrackets(Solver.defaults().ball(points, sim(1, "noise", "1")).certificate(), exact);
  }

  @ParameterizedTest
  @CsvSource({"0,1", "1e9,1", "0,1e-60", "-1e100,1e95"})
  void findsTheDiameterOfAnObtuseTriangleAnywhere(double offset, double scale) {
    double[][] corners = {{0, 1}, {-3, 0}, {1, 0.5}, {5, 0}, {0, 1}};
    Ball ball =
        solved(
            Matrix.of(5, 2, (i, j) -> offset + scale * corners[i][j]),
            Solver.defaults().withTolerance(1e-4),
            16 * scale * scale);
    assertThat(ball.center().get(0)).isCloseTo(offset + scale, within(0.05 * scale));
    assertThat(ball.radius()).isCloseTo(4 * scale, within(1e-3 * scale));
    assertThat(ball.definingRows()).containsExactlyInAnyOrder(1, 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7})
  void onePointHoweverOftenHasRadiusZero(int copies) {
    Ball ball = solved(Matrix.of(copies, 2, (i, j) -> j == 0 ? 0.1 : -7), Solver.defaults(), 0);
    assertThat(ball.center()).isEqualTo(Vector.of(0.1, -7));
    assertThat(ball.radius()).isZero();
  }
}
