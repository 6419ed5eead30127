package org.huberfl;

/**
 * A run of rows, within a chain, between two changes.
 *
 * @param chain the chain's label, which is "1" if no chains were given
 * @param first the first row, counting from 0
 * @param last the last row, inclusive. Missing rows belong to the segment before them
 * @param startRow the observed row with the least position
 * @param endRow the observed row with the greatest position
 * @param start the position of {@code startRow}, or that row if no positions were given
 * @param end the position of {@code endRow}, or that row
 * @param points the number of observed values, outliers included
 * @param level the weighted mean of the values that are not outliers, or NaN if none is observed
 * @param standardError that of the level, taking the changes as known
 */
public record ChangeSegment(
    String chain,
    int first,
    int last,
    int startRow,
    int endRow,
    double start,
    double end,
    int points,
    double level,
    double standardError) {}
