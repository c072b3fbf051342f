package dev.foldwatch.cli.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OdeFileTest {
  private static Equations load(String text) {
    return new OdeSource("m.ode", text, Map.of()).load();
  }

  private static double[] rates(Equations equations, Map<String, Double> values, double... y) {
    double[] dydt = new double[y.length];
    equations.bind(values).f().evaluate(0.5, y, dydt);
    return dydt;
  }

  @Test
  void readsTheWholeSubset() {
    Equations model =
        load(
            """
            # A comment
            " Another
            PAR a=2, B = 1.0D-1  c=-3
            number two=2
            dX/dt = -a*x + late  # uses a name from below
            y ' = hill(x, two) * \\
                  t
            late = 2*early
            !early = b + c
            hill(a, n) = a^n / (1 + a**n) + 0*twice(late)
            twice(u) = two*u
            aux energy = x^2
            init x=1
            Y(0) = 4
            @ total=20, meth=cvode
            done
            anything at all
            """);

    assertThat(model.names()).containsExactly("X", "y");
    assertThat(model.parameters()).containsExactly("a", "B", "c", "two");
    assertThat(model.initialState(Map.of())).containsExactly(1, 4);
    assertThat(rates(model, Map.of(), 3, 0)).containsExactly(-6 + 2 * (0.1 - 3), 0.45);
    assertThat(rates(model, Map.of("B", 3.0), 3, 0)).containsExactly(-6, 0.45);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          -x^2; -9
          2^-1*4; 2
          x - 1 - 1; 1
          12/x/2; 2
          1/2; 0.5
          - -x; 3
          mod(-1, x); 2
          heav(0) + heav(-x); 1
          sign(-x) + flr(2.5) + ceil(2.5); 4
          ln(exp(x)) + log(1) + log10(100); 5
          max(x, 4) - min(x, 4); 1
          atan2(0, -1)/PI; 1
          if(x > 2 & x <= 3)then(1)else(sqrt(-1)); 1
          if(x + 1 < 2 | not(x == 3))then(1)else(2); 2
          (x != 3) + (x >= 3); 1
          """)
  void computes(String formula, double value) {
    assertThat(rates(load("x' = " + formula), Map.of(), 3)[0]).isCloseTo(value, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          wiener w; 'wiener' is outside
          special k=conv(even,2,1,w,x); 'special' is outside
          global x=0; a sign, a condition
          `#include other.ode`; '#include' is not followed
          y' = delay(x, 1); 'delay' is outside
          y(t+1) = y; this is a map
          @ total=2, METH=Discrete; this is a map
          u[1..100001]' = 1; 100,000 statements
          u[0..9]' = u[j-1]; is negative at j = 0
          u[0..9]' = u[k]; an index is [j]
          y' = x[j]; has no range
          %[1..2]; has no end
          y' = sum(1, 1e9)of(x); 10,000,000 operations
          y' = sum(1, 9999)of(sum(1, 9999)of(x)); 10,000,000 operations
          table f % 2000000 0 1 t; 1,000,000 points
          table f % 5 1 0 t; lower and upper end
          table f % 5 0 1 x; changes with the state
          0 = x - 1; 1 algebraic equation and 0 unknowns
          y' = k; 'k' is not defined
          y' = exit(1); no function 'exit'
          y' = System.exit(1); found '.'
          y' = 2x; expected an operator
          y' = (x; the line ends
          y' = x^2^3; (a^b)^c
          y' = sin(x, 1); takes 1 argument
          y' = 1e999; too large
          X' = 1; already defined on line 1
          T = 1; built in
          a = a + 1; depends on itself
          f(u) = f(u); depends on itself
          par k=1,5; expected name=number
          par k=1/3; not a finite number
          init z=1; no equation
          """)
  void refusesByNameAndLine(String statement, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> load("x' = 1\n" + statement))
        .withMessageStartingWith("m.ode, line 2: ")
        .withMessageContaining(reason)
        .withMessageNotContaining("emove");
  }

  @Test
  void refusesWhatIsPastItsLimits() {
    assertThat(load("x' = " + "(".repeat(100) + "x" + ")".repeat(100)).names()).hasSize(1);
    assertThatThrownBy(() -> load("x' = " + "(".repeat(4_000))).hasMessageContaining("100 deep");
    assertThatThrownBy(() -> load("x' = x" + "+x\\\n".repeat(5_000)))
        .hasMessageContaining("10,000 characters");
    assertThatThrownBy(
            () -> load("x' = f60(x)\nf0(u) = u\n" + lines(60, "f%2$d(u) = f%1$d(u) + f%1$d(u)")))
        .hasMessageContaining("10,000,000 operations");
    assertThatThrownBy(() -> load("x' = a0\na9000 = 1\n" + lines(9_000, "a%d = a%d")))
        .hasMessageContaining("100 deep");
  }

  @Test
  void compilesLargeModelsAndLongSums() {
    double[] y = IntStream.rangeClosed(0, 40_000).asDoubleStream().toArray();
    Equations chain = load(lines(40_000, "y%d' = y%d") + "y40000' = y1" + "+y1".repeat(3_000));

    assertThat(rates(chain, Map.of(), y)).startsWith(1, 2).endsWith(40_000, 3_001);
  }

  private static String lines(int count, String format) {
    return IntStream.range(0, count)
        .mapToObj(i -> format.formatted(i, i + 1) + "\n")
        .collect(Collectors.joining());
  }

  /** A formula, and its value at x = 3 and t = 0.5. */
  record Formula(String text, double value) {
    Formula with(char operator, Formula other) {
      String both = text + " " + operator + other.text;
      return switch (operator) {
        case '+' -> new Formula("(" + both + ")", value + other.value);
        case '-' -> new Formula("(" + both + ")", value - other.value);
        case '*' -> new Formula("sin(" + both + ")", Math.sin(value * other.value));
        case '/' -> new Formula("(-" + both + ")", -value / other.value);
        default -> new Formula("gap(" + both + ")", value - 3 * other.value);
      };
    }
  }

  @Provide
  Arbitrary<Formula> formulas() {
    Arbitrary<Formula> leaves =
        Arbitraries.oneOf(
            Arbitraries.of(new Formula("X", 3), new Formula("t", 0.5)),
            Arbitraries.doubles()
                .between(0, 1e9)
                .map(value -> new Formula(value.toString(), value)));
    return Arbitraries.recursive(
        () -> leaves,
        inner ->
            Combinators.combine(inner, Arbitraries.of('+', '-', '*', '/', ','), inner)
                .as(Formula::with),
        0,
        5);
  }

  @Property(seed = "1", tries = 300)
  void computesWhatJavaDoes(@ForAll("formulas") Formula formula) {
    Equations model = load("gap(a, b) = a - x*b\nx' = " + formula.text);

    assertThat((Object) rates(model, Map.of(), 3)[0]).isEqualTo(formula.value);
  }

  @Provide
  Arbitrary<String> soup() {
    return Arbitraries.of(
            "x",
            "y",
            "f",
            "f(u)=",
            "y'=",
            "a=",
            "(",
            ")",
            ",",
            "+",
            "-",
            "^",
            "1",
            ".",
            "e",
            "\n",
            " ",
            "par ",
            "init ",
            "=",
            "if",
            "sin",
            "\\",
            "#",
            "\"",
            "[",
            "é",
            "\0",
            "<",
            "!",
            "%",
            "[1..2]",
            "[j]",
            "sum(0,1)of(",
            "shift(x,",
            "i'",
            "not",
            "0=",
            "solve ",
            "g 1 ",
            "{",
            "}",
            "@",
            "ta w % 2 0 1 ")
        .list()
        .ofMaxSize(10)
        .map(words -> "x'=x" + String.join("", words));
  }

  @Property(seed = "2", tries = 3_000)
  void anyTextIsAModelOrIsRefusedByLine(@ForAll("soup") String text) {
    try {
      Equations model = load(text);
      assertThat(rates(model, Map.of(), model.initialState(Map.of()))).hasSameSizeAs(model.names());
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal).hasMessageStartingWith("m.ode, line ");
    }
  }
}
