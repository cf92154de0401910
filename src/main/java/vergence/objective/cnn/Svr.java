package vergence.objective.cnn;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;

/** Support vector regression with a Gaussian kernel, from a clip's pooled features to its standardised score. */
record Svr(double gamma, double intercept, List<Double> coefficients, List<Floats> vectors) {
    private static final double COST = 10;
    private static final double TUBE = 0.1;

    static Svr fit(List<Floats> features, double[] scores) {
        var problem = new svm_problem();
        problem.l = scores.length;
        problem.y = scores;
        problem.x = features.stream().map(Svr::nodes).toArray(svm_node[][]::new);
        var settings = new svm_parameter();
        settings.svm_type = svm_parameter.EPSILON_SVR;
        settings.kernel_type = svm_parameter.RBF;
        // Features that sum to one lie very close together, so the kernel's width is taken from their spread.
        double spread = features.stream()
                .flatMapToDouble(a -> features.stream().mapToDouble(b -> squaredDistance(a, b)))
                .average()
                .orElseThrow();
        settings.gamma = spread > 0 ? 1 / spread : 1;
        settings.C = COST;
        settings.p = TUBE;
        settings.eps = 1e-3;
        settings.cache_size = 40;
        svm.svm_set_print_string_function(line -> {});
        svm_model model = svm.svm_train(problem, settings);
        return new Svr(
                settings.gamma,
                -model.rho[0],
                Arrays.stream(model.sv_coef[0]).boxed().toList(),
                Arrays.stream(model.sv_indices)
                        .mapToObj(fromOne -> features.get(fromOne - 1))
                        .toList());
    }

    private static svm_node[] nodes(Floats features) {
        svm_node[] nodes = new svm_node[features.values.length];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = new svm_node();
            nodes[i].index = i + 1;
            nodes[i].value = features.values[i];
        }
        return nodes;
    }

    private static double squaredDistance(Floats a, Floats b) {
        double sum = 0;
        for (int i = 0; i < a.values.length; i++) {
            double step = (double) a.values[i] - b.values[i];
            sum += step * step;
        }
        return sum;
    }

    double predict(Floats features) {
        return intercept
                + IntStream.range(0, vectors.size())
                        .mapToDouble(
                                i -> coefficients.get(i) * Math.exp(-gamma * squaredDistance(vectors.get(i), features)))
                        .sum();
    }

    boolean whole() {
        return gamma > 0
                && Double.isFinite(gamma
                        + intercept
                        + coefficients.stream().mapToDouble(Double::doubleValue).sum())
                && coefficients.size() == vectors.size()
                && vectors.stream().allMatch(vector -> vector.areFinite(Part.FEATURES));
    }
}
