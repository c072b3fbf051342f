package dev.foldwatch.cli.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What published .ode files use beyond plain equations. A slash stands for a line's end, and ÷ for
 * a slash.
 */
class OdeDialectTest {
  @TempDir Path folder;

  private Equations load(String text) throws IOException {
    Path file = Files.createDirectories(folder.resolve("model")).resolve("m.ode");
    return ModelSource.read(
            Files.writeString(file, text.replace('/', '\n').replace('÷', '/')).toString(),
            List.of())
        .load();
  }

  private static double[] ratesAtStart(Equations model, Map<String, Double> values) {
    double[] rates = new double[model.names().size()];
    model.bind(values).f().evaluate(model.startTime(), model.initialState(values), rates);
    return rates;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      % note/parm k=2 % another/x'=-k*x/initial x=3/d/junk=    | -6
      x'=t/@ dt=.1, t0=5                                        | 5
      x'=k/p k=2,unused/b x-x'/set fast {k=5}/only t,x          | 2
      x[1..3]'=[j]*x[j]/init x[1..3]=2                          | 2 4 6
      x[3..1]'=[j*2]+[j-4]                                      | 5 2 -1
      x[1..2]'=x[j]/x[1..2](0)=k*[j]/par k=3                    | 3 6
      %[1..2]/u[j]'=v[j]/v[j]'=-[j]/%/init v2=7                 | 0 -1 7 -2
      x[0..2]'=sum(0,[j])of(shift(x0,i')*i')/i x1=1,x2=10       | 0 1 21
      s=sum(0,2)of(shift(a0,i'))/x'=s/!a[0..2]=[j]^2            | 5
      x'=sum(1,n)of(sum(1,i')of(1))+sum(2,1)of(9)/par n=4       | 10
      x'=shift(a,1)+if(0)then(shift(x,-1))else(0)/par a=1,b=8   | 8
      table f % 3 0 2 k*t^2/par k=2/x'=f(1.5)/y'=f(3)/z'=f(-1)  | 5 14 -2
      x'=y/0=y^3+y-x/solve y=3/x(0)=2                           | 1 0
      x'=1/global 1{x-1} {x=0}/global -1 x {x=1;out_put=1}     | 1
      erf(u)=2*u/x'=erf(2)                                      | 4
      """)
  void givesTheseRatesWithNoWarning(String text, String rates) throws IOException {
    Equations model = load(text);
    assertThat(ratesAtStart(model, Map.of()))
        .containsExactly(
            Arrays.stream(rates.split(" ")).mapToDouble(Double::parseDouble).toArray(),
            within(1e-9));
    assertThat(model.warnings()).isEmpty();
  }

  /** The values are SciPy's. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      erf(0.3) | 0.3286267594591274
      erfc(9) | 4.137031746513811e-37
      lgamma(7.5) | 7.534364236758734
      lgamma(-2.5) | -0.05624371649767401
      besselj(0,0.5) | 0.938469807240813
      besselj(1,30) | -0.11875106261662291
      besselj(-3,2) | -0.12894324947440208
      besselj(20,0.01) | 3.919899683074604e-65
      besselj(2,300) | 0.03308597200045567
      besselj(3,-4) | -0.43017147387562193
      bessely(0,0.5) | -0.44451873350670656
      bessely(1,30) | 0.08442557066174725
      bessely(-3,2) | 1.127783776840428
      bessely(20,0.01) | -4.0601794919223903e+62
      bessely(2,300) | 0.032053526717478804
      besseli(0,0.5) | 1.0634833707413236
      besseli(1,30) | 768532038938.9568
      besseli(-3,2) | 0.21273995923985264
      besseli(20,0.01) | 3.919909016180242e-65
      besseli(2,300) | 4.446058158701473e+128
      besseli(3,-4) | -3.337275778420344
      """)
  void specialFunctionsHaveTwelveDigits(String formula, double value) throws IOException {
    assertThat(ratesAtStart(load("x'=" + formula), Map.of())[0])
        .isCloseTo(value, withinPercentage(1e-10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      x'=2*x>1;               1; Add brackets
      x'=x-4<0;               1; Add brackets
      x'=1|0+2;               1; Add brackets
      x'=not(x)<2;            1; Add brackets
      x'=mod(1,k)/par k=-3;  -2; negative divisor
      b=f(1)/f(u)=c+u/c=x+2/x'=b; 6; Move line 4
      !b=x/x'=b;              3; drop the !
      x(0)=1+1/x'=x;          2; Give a number
      x(0) = -1/x'=x; -1; right after the =
          these are notes/x'=x;   3; passed over
      global 1 x {k=2}/x'=k/par k=1; 1; holds fixed
      """)
  void keepsTheDocumentedMeaningAndWarns(String text, double rate, String warning)
      throws IOException {
    Equations model = load("init x=3/" + text);
    assertThat(ratesAtStart(model, Map.of())).containsExactly(rate);
    assertThat(model.warnings()).singleElement().asString().contains("m.ode, line 2: ", warning);
  }

  @Test
  void overridesReachTablesSumsAndInitialValues() throws IOException {
    Equations model = load("par k=1/table f % 2 0 1 k/x[1..1]'=f(0)+sum(1,k)of(x1)/x[1..1](0)=k");
    assertThat(ratesAtStart(model, Map.of("k", 3.0))).containsExactly(12);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.bind(Map.of("k", 1e9)))
        .withMessageContaining("line 3");
  }

  /** Its values are t³. */
  @ParameterizedTest
  @CsvSource({"'', 4.5", "i, 1", "s, 3.375"})
  void aTablesFileSaysHowToInterpolate(String mark, double value) throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("model/data")).resolve("f.tab"),
        mark + "4\r\n0\r\n3\r\n0\r\n1\r\n8\r\n27\r\n");
    assertThat(ratesAtStart(load("table f data÷f.tab/x'=f(1.5)"), Map.of())).containsExactly(value);
  }

  @Test
  void aTablesFileMustLieBesideTheModel() throws IOException {
    Path outside = Files.writeString(folder.resolve("f.tab"), "2\n0\n1\n5\n6\n");
    Files.createSymbolicLink(
        Files.createDirectories(folder.resolve("model")).resolve("link.tab"), outside);
    for (String name : List.of("../f.tab", outside.toString(), "link.tab", ".")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> load("x'=f(0)/table f " + name.replace('/', '÷')))
          .withMessageContainingAll("line 2", "model's folder");
    }
  }
}
