package org.huberfl.internal.input;

/**
 * A warning, as a template like those of {@link InputException}.
 *
 * @param isAboutConvergence whether it concerns a solver's stop, rather than the data
 */
public record Notice(String template, boolean isAboutConvergence) {
  /** Takes warnings, from any thread. */
  @FunctionalInterface
  public interface Receiver {
    /** Takes a warning. */
    void notice(Notice notice);

    /** Takes a warning about the data. */
    default void ofData(String template) {
      notice(new Notice(template, false));
    }

    /** Takes a warning that work stopped short. */
    default void ofConvergence(String template) {
      notice(new Notice(template, true));
    }
  }
}
