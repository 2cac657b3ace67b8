package dev.qmargin.io.internal.format;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class DecimalsTest {
  @Provide
  Arbitrary<String> numbers() {
    Arbitrary<String> digits = Arbitraries.strings().numeric().ofMaxLength(11);
    Arbitrary<String> exponents =
        Arbitraries.oneOf(
            Arbitraries.of("", "E+05", "e-400", "e99999999999"),
            Arbitraries.integers().between(-30, 30).map(power -> "e" + power));
    return Combinators.combine(Arbitraries.of("", "-", "+"), digits, digits, exponents)
        .as(
            (sign, whole, fraction, exponent) ->
                sign + whole + (fraction.isEmpty() ? "7" : "." + fraction) + exponent);
  }

  @Property(seed = "1", tries = 5000)
  void equalsTheJdkToTheLastBit(@ForAll("numbers") String number) {
    Decimals decimals = new Decimals();
    double read = decimals.read((":" + number + " 1").getBytes(US_ASCII), 1);
    assertThat(Double.doubleToLongBits(read))
        .isEqualTo(Double.doubleToLongBits(Double.parseDouble(number)));
    assertThat(decimals.end()).isEqualTo(1 + number.length());
  }
}
