package dev.foldwatch.internal.prove.interval;

import java.math.BigDecimal;
import java.math.MathContext;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;

/** Reference values of 60 digits, from Hipparchus's decimal arithmetic. */
public final class Precise {
  private static final DfpField FIELD = new DfpField(60);

  private Precise() {}

  public static Dfp of(double exact) {
    return FIELD.newDfp(new BigDecimal(exact).round(new MathContext(60)).toPlainString());
  }

  public static BigDecimal decimal(Dfp value) {
    return new BigDecimal(value.toString());
  }

  public static Dfp apply(Elementary function, Dfp x) {
    return switch (function) {
      case EXP -> x.exp();
      case LOG -> x.log();
      case SIN -> x.sin();
      case COS -> x.cos();
      case ATAN -> x.atan();
      case RECIPROCAL -> x.reciprocal();
      case LOGISTIC -> x.negate().exp().add(1).reciprocal();
    };
  }
}
