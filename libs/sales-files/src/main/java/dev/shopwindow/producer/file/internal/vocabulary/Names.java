package dev.shopwindow.producer.file.internal.vocabulary;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes a column's name apart. */
public final class Names {
  /** What stands between a JSON list and the fields of its elements: items[].sku. */
  public static final String IN_LIST = "[].";

  private static final int MAX_LENGTH = 100;
  private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern UNIT =
      Pattern.compile("(?i)[\\s_(\\[（]+(?:in )?(\\p{L}{0,4}\\p{Sc}?)\\.?([)\\]）]?)\\s*$");
  private static final Set<String> ALSO_WORDS =
      Set.of("all", "top", "cup", "try", "pen", "r", "cat", "west");

  private Names() {}

  /** Without case, accents, spaces and punctuation: "Store ID" is "storeid". */
  public static String fold(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    return NOT_A_LETTER.matcher(plain).replaceAll("").replace('ı', 'i').replace('ł', 'l');
  }

  /** Folded, and without a currency or zone. Other units stay: "Total (cents)" is no total. */
  public static String key(String name) {
    Matcher unit = UNIT.matcher(name.length() > MAX_LENGTH ? "" : name);
    String bare = unit.find() && isUnit(unit) ? name.substring(0, unit.start()) : name;
    // "Total %" is a share, and "Sales #" a count.
    return fold(bare.replace("%", "pc").replace("#", "no"));
  }

  /** The currency or zone that a name ends with, as "Total (EUR)" and "sold_at_utc" do, or "". */
  public static String unitOf(String name) {
    Matcher unit = UNIT.matcher(name.length() > MAX_LENGTH ? "" : name);
    return unit.find() && isUnit(unit) ? unit.group(1) : "";
  }

  private static boolean isUnit(Matcher found) {
    String unit = found.group(1);
    boolean plainWord =
        found.group(2).isEmpty() && ALSO_WORDS.contains(unit.toLowerCase(Locale.ROOT));
    return !plainWord && (CurrencySigns.isCurrency(unit) || ZoneNames.isAbbreviation(unit));
  }
}
