package dev.foldwatch;

import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The built-in Butcher tableaus: the rows of A, then b. Each c is the sum of its row. */
final class Tableaus {
  private static final Map<String, double[][]> ROWS = new LinkedHashMap<>();

  static {
    stifflyAccurate("backward-euler", new double[][] {{1}});
    stifflyAccurate("trapezoidal", new double[][] {{0, 0}, {0.5, 0.5}});
    ROWS.put("implicit-midpoint", new double[][] {{0.5}, {1}});

    double r2 = sqrt(2);
    double d = 1 - r2 / 2; // half of γ = 2 − √2
    stifflyAccurate("tr-bdf2", new double[][] {{0, 0, 0}, {d, d, 0}, {r2 / 4, r2 / 4, d}});

    stifflyAccurate("radau-iia-3", new double[][] {{5.0 / 12, -1.0 / 12}, {0.75, 0.25}});
    double r6 = sqrt(6);
    stifflyAccurate(
        "radau-iia-5",
        new double[][] {
          {(88 - 7 * r6) / 360, (296 - 169 * r6) / 1800, (-2 + 3 * r6) / 225},
          {(296 + 169 * r6) / 1800, (88 + 7 * r6) / 360, (-2 - 3 * r6) / 225},
          {(16 - r6) / 36, (16 + r6) / 36, 1.0 / 9}
        });

    double r3 = sqrt(3);
    ROWS.put(
        "gauss-legendre-4",
        new double[][] {{0.25, 0.25 - r3 / 6}, {0.25 + r3 / 6, 0.25}, {0.5, 0.5}});
    double r15 = sqrt(15);
    ROWS.put(
        "gauss-legendre-6",
        new double[][] {
          {5.0 / 36, 2.0 / 9 - r15 / 15, 5.0 / 36 - r15 / 30},
          {5.0 / 36 + r15 / 24, 2.0 / 9, 5.0 / 36 - r15 / 24},
          {5.0 / 36 + r15 / 30, 2.0 / 9 + r15 / 15, 5.0 / 36},
          {5.0 / 18, 4.0 / 9, 5.0 / 18}
        });

    // The L-stable SDIRK methods: Alexander's of orders 2 and 3, and Hairer and Wanner's of order
    // 4.
    stifflyAccurate("sdirk-2", new double[][] {{d, 0}, {1 - d, d}});
    double g = 0.435866521508459;
    stifflyAccurate(
        "sdirk-3",
        new double[][] {
          {g, 0, 0},
          {(1 - g) / 2, g, 0},
          {-1.5 * g * g + 4 * g - 0.25, 1.5 * g * g - 5 * g + 1.25, g}
        });
    stifflyAccurate(
        "sdirk-4",
        new double[][] {
          {0.25, 0, 0, 0, 0},
          {0.5, 0.25, 0, 0, 0},
          {17.0 / 50, -1.0 / 25, 0.25, 0, 0},
          {371.0 / 1360, -137.0 / 2720, 15.0 / 544, 0.25, 0},
          {25.0 / 24, -49.0 / 48, 125.0 / 16, -85.0 / 12, 0.25}
        });

    double r5 = sqrt(5);
    double[] simpson = {1.0 / 6, 2.0 / 3, 1.0 / 6};
    double[] lobatto = {1.0 / 12, 5.0 / 12, 5.0 / 12, 1.0 / 12};
    stifflyAccurate("lobatto-iiia-2", new double[][] {{0, 0}, {0.5, 0.5}});
    stifflyAccurate(
        "lobatto-iiia-4", new double[][] {{0, 0, 0}, {5.0 / 24, 1.0 / 3, -1.0 / 24}, simpson});
    stifflyAccurate(
        "lobatto-iiia-6",
        new double[][] {
          {0, 0, 0, 0},
          {(11 + r5) / 120, (25 - r5) / 120, (25 - 13 * r5) / 120, (-1 + r5) / 120},
          {(11 - r5) / 120, (25 + 13 * r5) / 120, (25 + r5) / 120, (-1 - r5) / 120},
          lobatto
        });
    stifflyAccurate("lobatto-iiic-2", new double[][] {{0.5, -0.5}, {0.5, 0.5}});
    stifflyAccurate(
        "lobatto-iiic-4",
        new double[][] {{1.0 / 6, -1.0 / 3, 1.0 / 6}, {1.0 / 6, 5.0 / 12, -1.0 / 12}, simpson});
    stifflyAccurate(
        "lobatto-iiic-6",
        new double[][] {
          {1.0 / 12, -r5 / 12, r5 / 12, -1.0 / 12},
          {1.0 / 12, 0.25, (10 - 7 * r5) / 60, r5 / 60},
          {1.0 / 12, (10 + 7 * r5) / 60, 0.25, -r5 / 60},
          lobatto
        });
  }

  private Tableaus() {}

  static double @Nullable [][] rows(String name) {
    return ROWS.get(name);
  }

  static List<String> names() {
    return List.copyOf(ROWS.keySet());
  }

  private static void stifflyAccurate(String name, double[][] a) {
    double[][] rows = Arrays.copyOf(a, a.length + 1);
    rows[a.length] = a[a.length - 1];
    ROWS.put(name, rows);
  }
}
