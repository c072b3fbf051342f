package dev.foldwatch.cli.internal.trajectory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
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
import org.junit.jupiter.params.provider.ValueSource;

class RowReaderTest {
  private static Wanted wanted(String... names) {
    return new Wanted(
        List.of(names), Columns.Order.IGNORED, Map.of(), List.of(), List.of(), Map.of());
  }

  private static List<List<Double>> read(byte[] bytes) throws IOException {
    RowReader reader = new RowReader("r.csv", new ByteArrayInputStream(bytes), wanted("S", "b"));
    List<List<Double>> rows = new ArrayList<>();
    for (Row row = reader.next(); row != null; row = reader.next()) {
      rows.add(List.of(row.t(), row.y()[0], row.y()[1]));
    }
    return rows;
  }

  private static List<List<Double>> read(String text) throws IOException {
    return read(text.replace('/', '\n').getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,S,b/0,1,2/0.5,-3,0.001",
        "0,1,2/0.5,-3,0.001/",
        "```/t,S,b/0,1,2/0.5,-3,0.001/```",
        "A title/0 1 2/0.5 -3 0.001",
        "Run 7, with S and b/# t is in hours//B,note,TIME,s/2,,0,1/,,,/1e-3,\"a, \"\"b\"\"\",.5,-3",
        "# t,S,b/0 1 2/# halfway/5.0e-01 -3 0.001",
        "2 3/  t [s]  S [mM]  b/ 0.0D+00  1.0D0  2./ 5.0D-1 -3.0d+00  1.0-003",
        "sep=;/t;S;b;/0;1;2;/0,5;\u22123;1,0E-3;",
        "t,S,b/\"0\",\"1\",\"2\"/\"0,5\",\"-3\",\"0,001\"",
        "timestamp\tS(t)\tb(t)/s\t1\tg/0\t1\t2/0,5\t-3\t0,001",
        ",t,S,b,T/0,0,1,2,300/1,0.5,-3,0.001,301",
        "T,time,S,b/300,0,1,2/301,0.5,-3,0.001",
        "T [K],t [s],S,b/300,0,1,2/301,0.5,-3,0.001",
        "timestamp,value1,value2/0,1,2/0.5,-3,0.001",
        "u[1],u[2],t/1,2,0/-3,0.001,0.5",
        "timestamp,sys\u208ab(t),sys\u208aS(t)/0,2,1/0.5,0.001,-3",
        "Var1,Var2,Var3/0,1,2/0.5,-3,0.001",
        "t,y_1,y_2/0,1,2/0.5,-3,0.001",
        "\"\",\"time\",\"1\",\"2\"/\"1\",0,1,2/\"2\",0.5,-3,0.001",
        "\"time\" \"S\" \"b\"/\"1\" 0 1 2/\"2\" 0.5 -3 0.001",
        "time S b/1 0 1 2/2 0.5 -3 0.001",
        ",0,1,2/0,0.0,1.0,2.0/1,0.5,-3.0,0.001",
        "0,1,2/0.0,1.0,2.0/0.5,-3.0,0.001",
        "# Time\tValues[b]\t[S]/0\t2\t1/0.5\t0.001\t-3",
        "time [S] [b]/0 1 2/0.5 -3 0.001",
        "\"time\",\"tank.S\",\"der(tank.S)\",\"tank.b\",/0,1,9,2,/0.5,-3,9,0.001,",
        "t,S,b\r0,1,2\r0.5,-3,0.001\r\u001a"
      })
  void readsTablesAsPeopleSaveThem(String text) throws IOException {
    assertThat(read(text)).containsExactly(List.of(0.0, 1.0, 2.0), List.of(0.5, -3.0, 0.001));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          t,S,c/0,1,2 | line 1: no column is named 'b'
          x,y,z/0,1,2 | line 1: no column is named 'S'
          `# t,b,c/0,1,2` | line 1: no column is named 'S'
          t,S,b,b/0,1,2,3 | line 1: columns 3 and 4
          t,a.S,c.S,b/0,1,2,3 | line 1: columns 2 and 3
          t,x1,x2,y1,y2/0,1,2,3,4 | --columns
          0,1,2,3 | line 1: the row has 4 numbers and no header
          t,S,b | line 1: no row with a number
          t,S,b/0,,2/1,1,2 | line 2: column 2 is empty
          t,S,b/0,x,2/1,1,2 | line 2: column 2 has 'x'
          t,S,b/0,1,2//1,1f,2 | line 4: column 2 has '1f'
          t,S,b/0,1,2/1,1 | line 3: the row has 2 cells
          t,S,b/0,1,2/0,5,1,5,2,5 | line 3: the row has more than 3 cells
          t;S;b/0;1.5;2/1;1,234;2 | line 3: '1,234' is ambiguous
          t;S;b/0;1;2/1;1.234,5;2 | thousands separator
          t,S,b/0,1,2/2,1,2/1,1,2 | line 4: the time turns round
          t,S,b/0,1,2/nan,1,2 | line 3: the time is NaN
          / | has no header or row
          """)
  void refusesWithCauseAndLine(String text, String reason) {
    assertThatIllegalArgumentException().isThrownBy(() -> read(text)).withMessageContaining(reason);
  }

  @Test
  void refusesWhatIsPastItsLimits() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return '1';
          }
        };

    assertThatThrownBy(() -> new RowReader("r.csv", endless, wanted("x")))
        .hasMessageContaining("4,000,000 characters");
    assertThatThrownBy(() -> read("t,S,b" + ",c".repeat(100_000)))
        .hasMessageContaining("100,000 columns");
    assertThatThrownBy(() -> read("title/".repeat(1_000) + "t,S,b/0,1,2"))
        .hasMessageContaining("first 1,000 lines");
    assertThatThrownBy(() -> read("PK\3\4\24\0\0\0")).hasMessageContaining("not text");
  }

  record Dialect(
      String delimiter,
      String newline,
      String charset,
      boolean mark,
      String header,
      boolean commas,
      String exponent) {
    byte[] write(List<List<Double>> rows) {
      StringJoiner text = new StringJoiner(newline, mark ? "\ufeff" : "", "");
      text.add(header.replace(",", delimiter).replace("/", newline));
      rows.forEach(
          row -> text.add(row.stream().map(this::cell).collect(Collectors.joining(delimiter))));
      return text.toString().getBytes(Charset.forName(charset));
    }

    private String cell(double value) {
      String number = Double.toString(value).replace("E", exponent);
      return !commas
          ? number
          : (delimiter.contains(",") ? "\"%s\"" : "%s").formatted(number.replace('.', ','));
    }
  }

  @Provide
  Arbitrary<Dialect> dialects() {
    return Combinators.combine(
            Arbitraries.of(",", ", ", ";", "\t", "   "),
            Arbitraries.of("\n", "\r\n", "\r", "\n\n"),
            Arbitraries.of("UTF-8", "UTF-16LE", "UTF-16BE"),
            Arbitraries.of(true, false),
            Arbitraries.of("", "t,S,b", "Results/Time,s,B", "# made today/# t,S,b"),
            Arbitraries.of(true, false),
            Arbitraries.of("e", "E", "D"))
        .as(Dialect::new);
  }

  @Property(seed = "1", tries = 500)
  void everyDialectGivesTheSameBits(@ForAll("dialects") Dialect dialect, @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    List<List<Double>> rows =
        IntStream.range(0, 5)
            .mapToObj(
                i ->
                    List.of(
                        i / 3.0, random.nextGaussian(), Double.longBitsToDouble(random.nextLong())))
            .toList();

    assertThat(read(dialect.write(rows))).isEqualTo(rows);
  }

  @Provide
  Arbitrary<String> soup() {
    return Arbitraries.of(
            "t,S,b/", "0,1,2/", "t", "S", "1", ".", ",", ";", " ", "\t", "\"", "/", "#", "e", "-",
            "nan", "\u00a0", "(", ")")
        .list()
        .ofMaxSize(14)
        .map(words -> String.join("", words));
  }

  @Property(seed = "2", tries = 3_000)
  void anyTextIsReadOrRefusedByName(@ForAll("soup") String text) throws IOException {
    try {
      assertThat(read(text)).isNotEmpty();
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal).hasMessageStartingWith("r.csv");
    }
  }
}
