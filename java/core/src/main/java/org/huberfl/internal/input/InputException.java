package org.huberfl.internal.input;

import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Bad input, in words that each host can put in its own terms.
 *
 * <p>In a template, {@code {penalty_factor}} stands for an argument and {@code {3}} for a position
 * counted from 0. {@code <<column {3}>>} is a column of X, which a host may call by its name.
 */
public final class InputException extends IllegalArgumentException {
  private static final Pattern FIELD = Pattern.compile("\\{([a-z][a-z0-9_]*|[0-9]{1,10})}");

  private final String template;

  /** Makes an exception from a template. */
  public InputException(String template) {
    super(inJava(template));
    this.template = template;
  }

  /** Fills a template in Java's terms. */
  public static String inJava(String template) {
    return render(template, Names::java, 0).replace("<<", "").replace(">>", "");
  }

  /** Returns the template of the message. */
  public String template() {
    return template;
  }

  /** Fills a template with a host's names for arguments, counting positions from {@code base}. */
  public static String render(String template, UnaryOperator<String> names, int base) {
    return FIELD
        .matcher(template)
        .replaceAll(
            match -> {
              String field = match.group(1);
              return Character.isDigit(field.charAt(0))
                  ? Long.toString(Long.parseLong(field) + base)
                  : Matcher.quoteReplacement(names.apply(field));
            });
  }
}
