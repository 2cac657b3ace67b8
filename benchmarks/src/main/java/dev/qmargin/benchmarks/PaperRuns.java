package dev.qmargin.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.qmargin.algorithms.Algorithm;
import dev.qmargin.algorithms.Ball;
import dev.qmargin.algorithms.Boundary;
import dev.qmargin.algorithms.Dataset;
import dev.qmargin.algorithms.Equilibrium;
import dev.qmargin.algorithms.Forecast;
import dev.qmargin.algorithms.Forecaster;
import dev.qmargin.algorithms.Kernel;
import dev.qmargin.algorithms.Matrix;
import dev.qmargin.algorithms.Objective;
import dev.qmargin.algorithms.RunReport;
import dev.qmargin.algorithms.Scaling;
import dev.qmargin.algorithms.Solver;
import dev.qmargin.algorithms.Trainer;
import dev.qmargin.algorithms.Training;
import dev.qmargin.algorithms.Vector;
import dev.qmargin.api.Backends;
import dev.qmargin.api.QuantumBackend;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Runs the requests of the suites {@code optima} and {@code queries}, which judge the answers. */
public final class PaperRuns {
  /**
   * One run.
   *
   * @param problem margin, l2-svm, poly, gaussian, ball or game
   * @param iterations the exact number of rounds, or 0 to stop once certified
   */
  @SuppressWarnings("ArrayRecordComponent") // Read once, and never compared.
  public record Request(
      String problem,
      Algorithm algorithm,
      double epsilon,
      long iterations,
      long seed,
      double[][] rows,
      List<String> labels) {}

  /**
   * What it gave.
   *
   * @param answer the weights, the centre, the two strategies, or the weights of a kernel
   *     classifier and then its support rows
   * @param forecast the queries that were forecast for a linear classifier, or else 0
   */
  public record Reply(List<double[]> answer, long rounds, double queries, double forecast) {}

  private PaperRuns() {}

  /** Takes the name of a JSON file that lists the requests. */
  public static void main(String[] arguments) throws IOException {
    Request[] requests = new ObjectMapper().readValue(new File(arguments[0]), Request[].class);
    Measure.print(Arrays.stream(requests).parallel().map(PaperRuns::run).toList());
  }

  private static Reply run(Request request) {
    Solver open =
        Solver.defaults()
            .withAlgorithm(request.algorithm)
            .withEpsilon(request.epsilon)
            .withSeed(request.seed);
    Solver solver = request.iterations > 0 ? open.withIterations(request.iterations) : open;
    try (QuantumBackend sim = Backends.open("sim", Map.of("seed", Long.toString(request.seed)))) {
      return switch (request.problem) {
        case "ball" -> {
          Ball ball = solver.ball(Matrix.dense(request.rows), sim);
          yield reply(ball.report(), 0, ball.center());
        }
        case "game" -> {
          Equilibrium game = solver.game(Matrix.dense(request.rows), sim);
          yield reply(game.report(), 0, game.rowStrategy(), game.columnStrategy());
        }
        default -> train(request, solver, sim);
      };
    }
  }

  private static Reply train(Request request, Solver solver, QuantumBackend sim) {
    Dataset data = new Dataset(Matrix.dense(request.rows), request.labels);
    Kernel kernel =
        switch (request.problem) {
          case "poly" -> Kernel.poly().withDegree(2).withGamma(1).withCoef0(0);
          case "gaussian" -> Kernel.gaussian().withGamma(1);
          default -> Kernel.linear();
        };
    Training training =
        Trainer.defaults()
            .withSolver(solver)
            .withScaling(Scaling.NONE)
            .withIntercept(false)
            .withKernel(kernel)
            .withObjective(request.problem.equals("l2-svm") ? Objective.L2_SVM : Objective.MARGIN)
            .train(data, sim);
    Boundary boundary = training.classifier().boundaries().get(0);
    List<Vector> answer = new ArrayList<>(List.of(boundary.weights()));
    boundary
        .support()
        .forEach(row -> answer.add(Vector.of(training.classifier().supportRows().row(row))));
    return reply(
        training.report(),
        request.problem.equals("margin") ? forecast(request, data) : 0,
        answer.toArray(Vector[]::new));
  }

  private static double forecast(Request request, Dataset data) {
    Forecaster forecaster =
        Forecaster.defaults()
            .withEpsilon(request.epsilon)
            .withScaling(Scaling.NONE)
            .withIntercept(false);
    try (QuantumBackend sim = Backends.open("sim", Map.of("seed", "0"))) {
      List<Forecast> forecasts =
          request.iterations > 0
              ? forecaster
                  .withIterations(request.iterations)
                  .forSize(request.rows.length, request.rows[0].length)
              : forecaster.forData(data, sim);
      return forecasts.stream()
          .filter(each -> each.algorithm() == request.algorithm)
          .findFirst()
          .orElseThrow()
          .oracleQueries();
    }
  }

  private static Reply reply(RunReport report, double forecast, Vector... answer) {
    return new Reply(
        Arrays.stream(answer).map(Vector::toArray).toList(),
        report.usage().iterations(),
        report.usage().oracleQueries().doubleValue(),
        forecast);
  }
}
